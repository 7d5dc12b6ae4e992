/*
Copyright of the mock tree

SPDX-License-Identifier: BSD-3-Clause
*/
// (include_new_importers_here)
// Only ever preprocessed.

void GetImporterInstanceList(std::vector<BaseImporter *> &out) {
    // (register_new_importers_here)
    out.reserve(8);
#ifndef ASSIMP_BUILD_NO_OBJ_IMPORTER
    out.push_back(new ObjFileImporter());
#endif
}
