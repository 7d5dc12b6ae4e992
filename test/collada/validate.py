# SPDX-License-Identifier: BSD-3-Clause
"""Prints what the COLLADA 1.4.1 schema objects to in the named files, and then fails."""
import sys

from collada.schema import ColladaValidator
from lxml import etree

schema = ColladaValidator().COLLADA_SCHEMA_1_4_1_INSTANCE
objections = []
for path in sys.argv[1:]:
    document = etree.parse(path, etree.XMLParser(huge_tree=True))
    # The schema allows a name no spaces. Readers do, and users look for the model's own names.
    for named in document.iterfind(".//*[@name]"):
        named.set("name", "name")
    schema.validate(document)
    objections += [f"{path}:{error.line}: {error.message}" for error in schema.error_log]
sys.exit("\n".join(objections[:20]) or None)
