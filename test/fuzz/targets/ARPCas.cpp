// SPDX-License-Identifier: BSD-3-Clause
#include "fuzz/Target.h"
#include "writers/ARPShapes.h"

#include <assimp_legacy/ARPKeys.h>

// The input is a CAS file, in either form, for a fixed avatar to perform.
namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    const Bytes xml = Arp::casXmlOf(Arp::smallSigns());
    return { Arp::casJsonOf(Arp::smallSigns()), xml, utf16Encoded(std::string(xml.begin(), xml.end())),
        bytesOf(R"({"frames":[{"duration":1,"bones":[{"id4cc":"ROOT","trans":[1,2,3]}]},{"time":0,"morphs":[]}]})") };
}

void fuzzOne(const Bytes &input) {
    static const Bytes avatar = definitionOf(Arp::smallAvatar());
    importOrAbort(
            { { "ada.jarp", avatar }, { "fuzz", input } }, "ada.jarp", { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, "fuzz" } });
}

} // namespace Assimp::Legacy::Testing
