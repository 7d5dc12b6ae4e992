// SPDX-License-Identifier: BSD-3-Clause
#include "Help.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "Plugin/OptionList.h"

namespace Assimp::Legacy::Launcher {

std::string helpText() {
    std::string text = R"(Usage: assimp-legacy [--set KEY=VALUE]... COMMAND [ARGUMENT]...
       assimp-legacy [--set KEY=VALUE]... --run PROGRAM [ARGUMENT]...

Runs Assimp's command line, or any program that links Assimp dynamically, with importers for
Away3D AWD, Google O3D, UEA ARP and Hash AVA.

Commands:
  export IN OUT   Convert to the format that OUT ends in: .glb, .gltf, .fbx, .dae, .obj and more
  info IN         Describe a model
  help            List the rest of Assimp's commands

Keys for --set, with their defaults:
)";
    for (const Option &option : allOptions()) {
        text += message("  ", option.key, '=', option.defaultValue, "\n      ", option.help, "\n      Takes ",
                describeValues(option), ".\n");
    }
    return text;
}

} // namespace Assimp::Legacy::Launcher
