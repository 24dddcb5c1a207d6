// SPDX-License-Identifier: GPL-2.0-only
/* I2C bus 1, with a 24C-series EEPROM at 0x50 that counts the messages written to it. */

#include <linux/i2c.h>
#include <linux/module.h>

static u8 content[32];
module_param_array(content, byte, NULL, 0644);
MODULE_PARM_DESC(content, "The first bytes; the rest are erased");

static unsigned int size, pointer, writes;
module_param(size, uint, 0644);
MODULE_PARM_DESC(size, "Bytes, or 0 for no EEPROM");
module_param(pointer, uint, 0644);
MODULE_PARM_DESC(pointer, "Where the last reader left off");
module_param(writes, uint, 0444);
MODULE_PARM_DESC(writes, "Messages that were no reads, to any address");

static int eeprom_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg *message;
	int i;

	for (message = messages; message < messages + count; message++) {
		writes += !(message->flags & I2C_M_RD);
		if (message->addr != 0x50 || !size)
			return -EREMOTEIO;
		for (i = 0; message->flags & I2C_M_RD && i < message->len; i++, pointer++) {
			pointer %= size;
			message->buf[i] = pointer < sizeof(content) ? content[pointer] : 0xff;
		}
	}
	return count;
}

static u32 eeprom_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm eeprom_algorithm = {
	.master_xfer = eeprom_transfer,
	.functionality = eeprom_functionality,
};

static struct i2c_adapter eeprom_adapter = {
	.owner = THIS_MODULE,
	.name = "rig",
	.nr = 1,
	.algo = &eeprom_algorithm,
};

module_driver(eeprom_adapter, i2c_add_numbered_adapter, i2c_del_adapter);

MODULE_DESCRIPTION("An emulated EEPROM for the epaper-drm tests");
MODULE_AUTHOR("The epaper-drm project");
MODULE_LICENSE("GPL");
