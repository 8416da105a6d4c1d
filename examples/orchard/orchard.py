"""A fruit shop that speaks German: LANGUAGE=de python3 orchard.py"""

import gettext
from pathlib import Path

texts = gettext.translation("orchard", Path(__file__).parent / "build", fallback=True)
_ = texts.gettext

print(_("Welcome to the orchard"))
print(_("Pick %d ripe pears") % 3)
print(_("Your basket is empty"))
print(_("Close the gate"))
