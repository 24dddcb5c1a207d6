// SPDX-License-Identifier: GPL-2.0-only
/*
 * QEMU has no caches, so no test can see stale data. It can ask the processor how
 * an address is mapped, though: a read of /sys/kernel/debug/rig_cache gets one
 * letter, for the very place that it goes to. That is 'c' for cached, or 'u'.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/uaccess.h>

#define PAR_FAILED	BIT(0)
#define NORMAL_UNCACHED	0x44

static struct dentry *file;

static ssize_t cache_read(struct file *filp, char __user *buffer, size_t count, loff_t *offset)
{
#ifdef CONFIG_ARM64
	unsigned long flags;
	u64 par;

	if (!count || put_user('?', buffer))
		return -EFAULT;
	local_irq_save(flags);
	asm volatile("at s1e0r, %0" : : "r" (buffer));
	isb();
	par = read_sysreg(par_el1);
	local_irq_restore(flags);
	if (par & PAR_FAILED)
		return -EIO;
	return put_user(par >> 56 == NORMAL_UNCACHED ? 'u' : 'c', buffer) ?: 1;
#else
	return -EOPNOTSUPP;
#endif
}

static const struct file_operations cache_fops = {
	.owner = THIS_MODULE,
	.read = cache_read,
};

static int __init rig_cache_init(void)
{
	file = debugfs_create_file("rig_cache", 0400, NULL, NULL, &cache_fops);
	return 0;
}
module_init(rig_cache_init);

static void __exit rig_cache_exit(void)
{
	debugfs_remove(file);
}
module_exit(rig_cache_exit);

MODULE_DESCRIPTION("Tells the e-paper driver's tests whether memory is cached");
MODULE_AUTHOR("The epaper-drm project");
MODULE_LICENSE("GPL");
