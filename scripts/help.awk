# Prints 'make help' from the '##' lines of the Makefiles and the first comment of each defconfig.

function heading(title) {
	if (title != current)
		printf "%s%s:\n", current == "" ? "" : "\n", title
	current = title
}

function entry(name, text) {
	if (length(name) > 28)
		printf "  %s\n  %-28s %s\n", name, "", text
	else
		printf "  %-28s %s\n", name, text
}

{ sub(/\r$/, "") }

FILENAME ~ /^defconfigs\// {
	if (!(FILENAME in described) && /^# / && !/^# (CONFIG_|MOS configuration, format)/) {
		described[FILENAME]
		heading("Saved configurations")
		entry(substr(FILENAME, length("defconfigs/") + 1), substr($0, 3))
	}
	next
}

/^### / { heading(substr($0, 5)) }

/^## / {
	colon = index($0, ": ")
	entry(substr($0, 4, colon - 4), substr($0, colon + 2))
}
