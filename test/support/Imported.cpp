// SPDX-License-Identifier: BSD-3-Clause
#include "Imported.h"

#include "Promises.h"

#ifdef ASSIMP_LEGACY_OUT_OF_TREE
#include <assimp_legacy/Importers.h>
#endif

#include <assimp/DefaultLogger.hpp>
#include <assimp/postprocess.h>

#include <filesystem>
#include <random>

namespace Assimp::Legacy::Testing {

namespace {

class LogRecorder : public LogStream {
public:
    LogRecorder(Logger::ErrorSeverity severity, std::string &lines) :
            mSeverity(severity), mLines(lines), mOwnsLogger(DefaultLogger::isNullLogger()) {
        if (mOwnsLogger) {
            DefaultLogger::create("", Logger::NORMAL, 0);
        }
        DefaultLogger::get()->attachStream(this, mSeverity);
    }
    LogRecorder(const LogRecorder &) = delete;
    LogRecorder &operator=(const LogRecorder &) = delete;
    ~LogRecorder() override {
        DefaultLogger::get()->detachStream(this, mSeverity);
        if (mOwnsLogger) {
            DefaultLogger::kill();
        }
    }

    // Assimp's validator remarks on a weight of 0, though it is what its own glTF importer gives an unused bone.
    void write(const char *line) override {
        mLines += std::strstr(line, "].mWeight has an invalid value") == nullptr ? line : "";
    }

private:
    Logger::ErrorSeverity mSeverity;
    std::string &mLines;
    bool mOwnsLogger;
};

} // namespace

std::unique_ptr<Importer> newImporter(const Settings &settings) {
    auto importer = std::make_unique<Importer>();
#ifdef ASSIMP_LEGACY_OUT_OF_TREE
    RegisterImporters(*importer);
#endif
    for (const auto &[key, value] : settings) {
        importer->SetPropertyString(key.c_str(), value);
    }
    return importer;
}

Imported::Imported(std::unique_ptr<Importer> importer, const std::string &path) : mImporter(std::move(importer)) {
    const LogRecorder warnings(Logger::Warn, mWarnings);
    const LogRecorder notes(Logger::Info, mNotes);
    if (const aiScene *scene = mImporter->ReadFile(path, aiProcess_ValidateDataStructure)) {
        if (const std::string broken = brokenPromises(*scene); !broken.empty()) {
            throw std::logic_error("the scene from " + path + " breaks a promise:\n" + broken);
        }
    }
}

Imported Imported::fromDisk(const std::string &path, const Settings &settings) {
    return Imported(newImporter(settings), path);
}

Imported Imported::fromFiles(const Files &files, const std::string &path, const Settings &settings) {
    auto importer = newImporter(settings);
    importer->SetIOHandler(new MemoryFiles(files));
    return Imported(std::move(importer), path);
}

const aiScene &Imported::scene() const {
    if (!loaded()) {
        throw std::runtime_error("the import failed: " + error());
    }
    return *mImporter->GetScene();
}

const aiNode &Imported::node(const std::string &name) const {
    const aiNode *found = scene().mRootNode->FindNode(name.c_str());
    if (found == nullptr) {
        throw std::runtime_error("no node named " + name);
    }
    return *found;
}

const aiMesh &Imported::meshAt(const std::string &nodeName, unsigned index) const {
    const aiNode &carrier = node(nodeName);
    if (index >= carrier.mNumMeshes) {
        throw std::runtime_error("too few meshes at node " + nodeName);
    }
    return *scene().mMeshes[carrier.mMeshes[index]];
}

const aiMaterial &Imported::material(const std::string &name) const {
    for (unsigned i = 0; i < scene().mNumMaterials; ++i) {
        if (name == scene().mMaterials[i]->GetName().C_Str()) {
            return *scene().mMaterials[i];
        }
    }
    throw std::runtime_error("no material named " + name);
}

const aiAnimation &Imported::animation(const std::string &name) const {
    for (unsigned i = 0; i < scene().mNumAnimations; ++i) {
        if (name == scene().mAnimations[i]->mName.C_Str()) {
            return *scene().mAnimations[i];
        }
    }
    throw std::runtime_error("no animation named " + name);
}

const aiTexture &Imported::texture(const aiMaterial &material, aiTextureType type, unsigned index) const {
    const std::string path = materialText(material, AI_MATKEY_TEXTURE(type, index));
    const aiTexture *embedded = scene().GetEmbeddedTexture(path.c_str());
    if (embedded == nullptr) {
        throw std::runtime_error(path + " is not embedded");
    }
    return *embedded;
}

Pixels pixelsOf(const aiTexture &texture) {
    return decodePng(reinterpret_cast<const uint8_t *>(texture.pcData), texture.mWidth);
}

TemporaryFolder::TemporaryFolder() {
    std::random_device random;
    do {
        mPath = (std::filesystem::temp_directory_path() / ("assimp-legacy-" + std::to_string(random()))).string();
    } while (!std::filesystem::create_directory(mPath));
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(mPath, ignored);
}

std::string TemporaryFolder::save(const std::string &name, const Bytes &bytes) const {
    saveFile(path(name), bytes);
    return path(name);
}

} // namespace Assimp::Legacy::Testing
