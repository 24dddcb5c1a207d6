# SPDX-License-Identifier: GPL-2.0-only
# Of the names on standard input, print those that are nearest to $WANTED.

# Waveshare writes epd2in13b_V4 and 2.13inch (B) V4 for 2in13b-v4.
function plain(name) {
	name = tolower(name)
	gsub(/^epd|\.py$|inch|e-?paper|hat\+?/, "", name)
	gsub(/\./, "in", name)
	gsub(/[^a-z0-9]/, "", name)
	return name
}

# How many letters have to be changed, added or dropped in word for name to hold it
function letters_off(word, name,    costs, before, cost, best, i, j) {
	best = length(word)
	for (i = 0; i <= best; i++)
		costs[i] = i
	for (j = 1; j <= length(name); j++) {
		before = 0
		for (i = 1; i <= length(word); i++) {
			cost = before + (substr(word, i, 1) != substr(name, j, 1))
			before = costs[i]
			costs[i] = least(cost, least(costs[i], costs[i - 1]) + 1)
		}
		best = least(best, costs[length(word)])
	}
	return best
}

function least(a, b) {
	return a < b ? a : b
}

BEGIN {
	wanted = plain(substr(ENVIRON["WANTED"], 1, 64))
	nearest = length(wanted) / 3
}

# A part number on a cable goes on where the name ends.
{
	off = index(wanted, plain($0)) == 1 && !/-/ ? 0 : letters_off(wanted, plain($0))
	if (off < nearest) {
		nearest = off
		count = 0
	}
	if (off == nearest && wanted != "")
		found[++count] = $0
}

END {
	for (i = 1; i <= least(count, 12); i++)
		printf "\n  %s", found[i]
}
