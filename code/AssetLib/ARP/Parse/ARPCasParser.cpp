// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPCasParser.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <cmath>
#include <limits>

namespace Assimp::Legacy::ARP {

namespace {

enum class CasForm { None, Json, Xml };

CasForm formOf(std::string_view text) {
    const std::string_view first = trim(text).substr(0, 1);
    if (first == "<") {
        return CasForm::Xml;
    }
    const bool isComment = first == "/";
    return first == "[" || first == "{" || isComment ? CasForm::Json : CasForm::None;
}

} // namespace

bool looksLikeCas(ByteView head) {
    std::string storage;
    const std::string_view text = decodeText(head, storage);
    const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
    switch (formOf(text)) {
    case CasForm::Json: return has("\"frames\"") && (has("\"id4cc\"") || has("\"signIndex\""));
    case CasForm::Xml: return has("<CAS") && has("<frames"); // Apache UIMA's files start with <CAS too.
    default: return false;
    }
}

Motion parseCas(ByteView bytes, Budget &budget) {
    std::string storage;
    const std::string_view text = decodeText(bytes, storage);
    const CasForm form = formOf(text);
    if (form == CasForm::None) {
        fail(trim(text).empty() ? "it is empty" : "it is not a CAS file: it is neither JSON nor XML");
    }
    MotionBuilder motion(budget);
    (form == CasForm::Json ? readCasJson : readCasXml)(text, motion, budget);
    if (motion.frameCount() == 0) {
        fail("it has no frames");
    }
    return motion.finish();
}

float narrowed(double value) {
    using Limits = std::numeric_limits<float>;
    return std::abs(value) <= Limits::max() ? static_cast<float>(value) : Limits::infinity();
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
