po/orchard.pot: orchard.py
	xgettext --from-code=UTF-8 -o po/orchard.pot orchard.py
