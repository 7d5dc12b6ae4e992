// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

namespace Assimp::Legacy::Testing {

namespace {

/** One entry of one object of O3DScenes::everything() that is set to something wrong. */
struct Fault {
    const char *className;
    W::Members W::Object::*part;
    const char *key;
    const char *json;
    const char *cause;
};

constexpr auto kProperties = &W::Object::properties;
constexpr auto kParams = &W::Object::params;
constexpr auto kCustom = &W::Object::custom;

const Fault kFaults[] = {
    { "o3d.IndexBuffer", kCustom, "binaryRange", "[0,999]", "binaryRange [0, 999] is not a part of the 34 bytes" },
    { "o3d.IndexBuffer", kCustom, "binaryRange", "[9,2]", "binaryRange [9, 2] is not a part" },
    { "o3d.IndexBuffer", kCustom, "binaryRange", "[1,34]", "binaryRange [1, 34] in index-buffers.bin: no BUFF record" },
    { "o3d.IndexBuffer", kCustom, "binaryRange", "[0,30]", "binaryRange [0, 30] in index-buffers.bin: " },
    { "o3d.IndexBuffer", kCustom, "binaryRange", "[0]", "binaryRange must be two numbers" },
    { "o3d.IndexBuffer", kCustom, "binaryRange", "[-4,34]", "\"binaryRange\" must be a whole number" },
    { "o3d.Curve", kCustom, "binaryRange", "[0,66]", "the record ends at byte 58, before its range does" },
    { "o3d.IndexBuffer", kCustom, "fields", "[]", "names 0 fields, but the record at its binaryRange has 1" },
    { "o3d.IndexBuffer", kCustom, "fieldData", R"([{"type":"o3d.Half"}])", "unknown type \"o3d.Half\"" },
    { "o3d.IndexBuffer", kCustom, "fieldData", R"([{"type":"o3d.FloatField","numComponents":2,"data":[1]}])",
            "1 numbers, which do not make elements of 2" },
    { "o3d.IndexBuffer", kCustom, "fieldData", R"([{"type":"o3d.FloatField","numComponents":1,"data":["a"]}])",
            "\"data\" must be a number" },
    { "o3d.Primitive", kProperties, "numberPrimitives", "3", "needs 5 indices, but its index buffer has 4" },
    { "o3d.Primitive", kProperties, "numberPrimitives", "4294967295", "needs 4294967297 indices" },
    { "o3d.Primitive", kProperties, "numberPrimitives", "null", "\"numberPrimitives\" is missing" },
    { "o3d.Primitive", kProperties, "indexBuffer", "null", "index 3 is out of range: there are 3 vertices" },
    { "o3d.Primitive", kProperties, "primitiveType", "7", "primitiveType 7 is unknown" },
    { "o3d.Primitive", kProperties, "indexBuffer", R"({"ref":999})", "refers to object 999, which does not exist" },
    { "o3d.Primitive", kParams, "o3d.streamBank", "{}", "no stream of positions" },
    { "o3d.Primitive", kParams, "o3d.material", R"({"value":{"ref":2}})", "\"carrier\", which is not an o3d.Material" },
    { "o3d.StreamBank", kCustom, "vertexStreams", R"([{"stream":{"field":999,"semantic":1}}])", "refers to field 999" },
    { "o3d.StreamBank", kCustom, "vertexStreams", "7", "\"vertexStreams\" must be a list" },
    { "o3d.SkinEval", kCustom, "vertexStreams", R"([{"stream":{"semantic":1},"bind":2}])", "another skin" },
    { "o3d.SkinEval", kParams, "o3d.skin", "{}", "\"o3d.skin\" is missing" },
    { "o3d.Shape", kProperties, "elements", R"([{"ref":999}])", "\"elements\" refers to object 999" },
    { "o3d.Transform", kProperties, "parent", R"({"ref":999})", "\"parent\" refers to object 999" },
    { "o3d.Transform", kProperties, "parent", R"({"ref":2})", "is its own ancestor" },
    { "o3d.Transform", kProperties, "name", "5", "\"name\" must be a string" },
    { "o3d.Transform", kParams, "o3d.visible", R"({"value":1})", "must be true or false" },
    { "o3d.Transform", kParams, "o3d.visible", "true", "\"o3d.visible\" must be a JSON object" },
    { "o3d.Transform", kParams, "o3d.localMatrix", R"({"value":[[1],[2],[3],[4]]})", "must be a matrix" },
    { "o3d.Transform", kParams, "o3d.localMatrix", R"({"value":"up"})", "must be a matrix" },
    { "o3d.Transform", kParams, "o3d.localMatrix", R"({"bind":999})", "bound to param 999, which does not exist" },
    { "o3d.Sampler", kParams, "o3d.addressModeU", R"({"value":4})", "must be at most 3, not 4" },
    { "o3d.Material", kParams, "diffuseSampler", R"({"value":{"ref":999}})", "refers to object 999" },
    { "o3d.Curve", kProperties, "postInfinity", "5", "must be at most 4" },
    { "o3d.Curve", kCustom, "keys", "[[3,0,0]]", "a key must be" },
    { "o3d.Curve", kCustom, "keys", "[[2,0,1e300]]", "not a finite number" },
};

TEST(O3DErrors, EachFaultNamesItsObjectAndCause) {
    for (const Fault &fault : kFaults) {
        W scene = everything(false);
        (scene.first(fault.className).*fault.part)[fault.key] = fault.json;
        EXPECT_THAT(errorOf(scene),
                AllOf(StartsWith(std::string("O3D: ") + fault.className + " "), HasSubstr(fault.cause)));
    }
}

TEST(O3DErrors, AnIndexOutOfRangeNamesThePrimitive) {
    W scene;
    const W::Id primitive = addMesh(scene, { trianglePositions() }, W::Triangles, 1, { 0, 3, 1 });
    EXPECT_EQ(errorOf(scene),
            "O3D: o3d.Primitive " + W::number(primitive) +
                    " \"primitive\": index 3 is out of range: there are 3 vertices");
}

TEST(O3DErrors, IndicesMustBeWholeNumbers) {
    W scene = triangle();
    scene.others["index-buffers.bin"] = W::bufferRecord({ { 1, { 0, 1, 2 } } });
    EXPECT_THAT(errorOf(scene), HasSubstr("single UInt32 values"));
}

TEST(O3DErrors, StreamsMustHaveData) {
    W late;
    late.bank({ { W::Position, trianglePositions().field, 0, 4 } });
    EXPECT_THAT(errorOf(late), HasSubstr("starts at element 4"));
    W unskinned = everything(false);
    unskinned.first("o3d.SkinEval").custom.clear();
    EXPECT_THAT(errorOf(unskinned), HasSubstr("which has none of semantic 1"));
    W crowded;
    crowded.bank(std::vector(65, trianglePositions()));
    EXPECT_THAT(errorOf(crowded), HasSubstr("65 streams"));
}

TEST(O3DErrors, AMissingFileOfRecordsIsNamed) {
    W scene = triangle();
    scene.others.erase("vertex-buffers.bin");
    EXPECT_THAT(errorOf(scene), HasSubstr("vertex-buffers.bin, which is missing from the archive"));
    EXPECT_THAT(Imported::fromFiles(scene.files(), "scene.json").error(), HasSubstr("missing from the folder"));
}

TEST(O3DErrors, AnOutputOfAnUnknownClassCannotBeComputed) {
    W scene;
    scene.transform("node", W::kRoot, scene.compute("Matrix4Billboard", {}));
    EXPECT_THAT(errorOf(scene), HasSubstr("of o3d.Matrix4Billboard 2, which cannot be computed"));
}

TEST(O3DErrors, AMaterialHasABoundedNumberOfParams) {
    W scene;
    W::Members params;
    for (int i = 0; i < 101; ++i) {
        params["p" + std::to_string(i)] = W::value(i);
    }
    scene.material("many", params);
    EXPECT_THAT(errorOf(scene), HasSubstr("101 params"));
}

TEST(O3DErrors, VersionsAndIdsAreChecked) {
    const auto error = [](const std::string &before, const std::string &after) {
        return Imported::fromBytes(bytesOf(replaced(triangle(true).json(), before, after)), "scene.json").error();
    };
    EXPECT_EQ(error("\"version\":6", "\"version\":5"), "");
    EXPECT_THAT(error("\"version\":6", "\"version\":4"), HasSubstr("has version 4"));
    EXPECT_THAT(error("\"id\":3", "\"id\":4"), HasSubstr("two objects have the id 4"));
    EXPECT_THAT(error("\"id\":3", "\"di\":3"), HasSubstr("entry 0 of \"o3d.VertexBuffer\": \"id\" is missing"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
