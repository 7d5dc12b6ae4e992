// SPDX-License-Identifier: BSD-3-Clause
#include <assimp_legacy/cimport.h>

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "OptionList.h"
#include "Services/SceneContent.h"

#include <assimp_legacy/Export.h>
#include <assimp_legacy/Importers.h>

#include <assimp/postprocess.h>

namespace Assimp::Legacy {

namespace {

struct LastCall {
    std::string error;
    std::string warnings;
    /** Telling of that must need none. */
    bool ranOutOfMemory = false;
};

thread_local LastCall lastCall;

/** One import, with whatever follows it. */
class Call {
public:
    explicit Call(const char *const *options) {
        RegisterImporters(mImporter);
        mImporter.SetPropertyPointer(kWarningListProperty, &mWarnings);
        for (; options != nullptr && *options != nullptr; ++options) {
            set(*options);
        }
    }

    void read(const char *path, unsigned steps) {
        if (path == nullptr) {
            fail("the model's path is a null pointer");
        }
        check(mImporter.ReadFile(path, checked(steps)));
    }

    void read(const void *bytes, size_t size, unsigned steps) {
        if (bytes == nullptr || size == 0) {
            fail(bytes == nullptr ? "the model's bytes are a null pointer" : "the model has no bytes");
        }
        check(mImporter.ReadFileFromMemory(bytes, size, checked(steps)));
    }

    // aiApplyPostProcessing() and its like abort on a scene that Assimp's C interface did not make, so ours moves into
    // one that it did.
    const aiScene *releaseScene() {
        constexpr std::string_view kTriangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
        std::unique_ptr<aiScene> scene(mImporter.GetOrphanedScene());
        const aiScene *shell = mImporter.IsExtensionSupported("obj") ?
                aiImportFileFromMemory(kTriangle.data(), kTriangle.size(), 0, "obj") :
                nullptr;
        if (shell == nullptr) {
            return scene.release();
        }
        swapContent(*const_cast<aiScene *>(shell), *scene);
        return shell;
    }

    void write(const char *path) const {
        const ExportResult result = ExportScene(mImporter, path);
        tell(result.warnings);
        if (!result) {
            fail(result.error);
        }
    }

private:
    void set(const std::string &setting) {
        const size_t equals = setting.find('=');
        const std::string key = setting.substr(0, equals);
        const std::vector<Option> options = allOptions();
        const auto option = std::find_if(options.begin(), options.end(), [&](auto &each) { return key == each.key; });
        if (option == options.end()) {
            fail("there is no option ", inQuotes(key));
        }
        if (equals == std::string::npos) {
            fail("write ", key, "=VALUE, where VALUE is ", describeValues(*option));
        }
        checkValue(*option, setting.substr(equals + 1));
        mImporter.SetPropertyString(option->key, setting.substr(equals + 1));
    }

    // Assimp only asserts this. Its check does not know the flag that changes how other steps work.
    unsigned checked(unsigned steps) const {
        if (!mImporter.ValidateFlags(steps & ~unsigned(aiProcess_ForceGenNormals))) {
            fail("these post-processing steps exclude each other, or this Assimp lacks one of them");
        }
        return steps;
    }

    void check(const aiScene *scene) const {
        tell(mWarnings);
        if (scene == nullptr) {
            fail(*mImporter.GetErrorString() != '\0' ? mImporter.GetErrorString() : "Assimp gave no scene");
        }
    }

    static void tell(const std::vector<std::string> &warnings) {
        for (std::string line : warnings) {
            std::replace_if(
                    line.begin(), line.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
            lastCall.warnings += toUtf8(line) + '\n';
        }
    }

    std::vector<std::string> mWarnings;
    Importer mImporter;
};

// Keeps every exception from the caller, and tells whether there was none.
template <typename Work>
bool attempt(const char *const *options, const Work &work) noexcept {
    lastCall = {};
    try {
        try {
            Call call(options);
            work(call);
            return true;
        } catch (const std::bad_alloc &) {
            throw;
        } catch (const std::exception &error) {
            lastCall.error = toUtf8(error.what());
        } catch (...) {
            lastCall.error = "Assimp failed without saying why";
        }
    } catch (...) {
        lastCall.ranOutOfMemory = true;
    }
    return false;
}

} // namespace

} // namespace Assimp::Legacy

using Assimp::Legacy::attempt;
using Assimp::Legacy::Call;
using Assimp::Legacy::lastCall;

const aiScene *aiLegacyImportFile(const char *path, unsigned postProcessing, const char *const *options) {
    const aiScene *scene = nullptr;
    attempt(options, [&](Call &call) {
        call.read(path, postProcessing);
        scene = call.releaseScene();
    });
    return scene;
}

const aiScene *aiLegacyImportFileFromMemory(
        const void *bytes, size_t size, unsigned postProcessing, const char *const *options) {
    const aiScene *scene = nullptr;
    attempt(options, [&](Call &call) {
        call.read(bytes, size, postProcessing);
        scene = call.releaseScene();
    });
    return scene;
}

aiReturn aiLegacyConvert(const char *input, const char *output, const char *const *options) {
    const bool succeeded = attempt(options, [&](Call &call) {
        if (output == nullptr) {
            Assimp::Legacy::fail("the output's path is a null pointer");
        }
        call.read(input, 0);
        call.write(output);
    });
    return succeeded ? aiReturn_SUCCESS : aiReturn_FAILURE;
}

const char *aiLegacyGetErrorString() {
    return lastCall.ranOutOfMemory ? "the system ran out of memory" : lastCall.error.c_str();
}

const char *aiLegacyGetWarnings() {
    return lastCall.warnings.c_str();
}
