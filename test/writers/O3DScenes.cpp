// SPDX-License-Identifier: BSD-3-Clause
#include "O3DScenes.h"

#include "Pixels.h"

namespace Assimp::Legacy::Testing::O3DScenes {

namespace {

using W = O3DWriter;

W::Id addEveryMaterialPart(W &scene) {
    const W::Id image = scene.texture("image", tgaOf(testPattern()));
    const W::Id cube = scene.add({ "o3d.TextureCUBE", {}, { { "o3d.negy_uri", W::value(W::text("image")) } } });
    const W::Id state = scene.add(
            { "o3d.State", {}, { { "o3d.CullMode", W::value(2) }, { "AlphaBlendEnable", W::value("true") } } });
    return scene.material("paint",
            { { "collada.lightingType", W::value(W::text("phong")) }, { "specular", W::vector({ 1, 1, 1, 1 }) },
                    { "diffuseSampler", scene.sampler(image, { { "o3d.addressModeU", W::value(3) } }) },
                    { "envMap", W::value(W::ref(cube)) }, { "shininess", W::value(20) },
                    { "o3d.state", W::value(W::ref(state)) },
                    { "o3d.effect", W::value(W::ref(scene.texture("shader.fx", {}, "o3d.Effect"))) } });
}

W::Json addEveryOperator(W &scene) {
    const W::Json ease = scene.curve({ { 3, 0, 0, 0, 0, 0.2, 0 }, { 3, 0.5, 0.2, 0.3, 0.2, 0.5, 0.2 } }, 1, 4);
    const W::Json steps = scene.curve({ { 1, 0.1, 1 }, { 2, 0.3, 2 }, { 2, 0.4, -1 } }, 3, 2);
    const W::Json turned = scene.rotate({ 0, 0.6, 0.8 }, ease, scene.translate(scene.gather(steps, W::value(1), "{}")));
    const W::Json trs = scene.compute("TRSToMatrix4", { { "rotateY", ease }, { "scaleX", W::value(2) } });
    return scene.compute("Matrix4Composition",
            { { "inputMatrix", scene.scale(W::vector({ 1, 2, 3 }), turned) },
                    { "localMatrix",
                            scene.compute("Matrix4Composition",
                                    { { "inputMatrix", trs },
                                            { "localMatrix",
                                                    scene.compute("ParamOp16FloatsToMatrix4",
                                                            { { "input12", steps } }) } }) } });
}

} // namespace

W::Stream trianglePositions() {
    return { W::Position, { 3, { 0, 0, 0, 1, 0, 0, 0, 1, 0 } } };
}

W::Id addMesh(W &scene, const std::vector<W::Stream> &streams, W::PrimitiveType type, size_t count,
        const W::Numbers &indices, W::Id material) {
    const W::Id primitive = scene.primitive(scene.bank(streams), type, count, indices, material);
    const W::Id shape = scene.shape({ primitive });
    scene.show(scene.transform("node"), { shape });
    return primitive;
}

W triangle(bool inlineData) {
    W scene;
    scene.inlineData = inlineData;
    addMesh(scene, { trianglePositions() });
    return scene;
}

W textured(const std::string &uri, const Bytes &image, const std::string &className) {
    W scene;
    const W::Id material =
            scene.material("paint", { { "diffuseSampler", scene.sampler(scene.texture(uri, image, className)) } });
    addMesh(scene, { trianglePositions(), { W::TexCoord, { 2, { 0, 0, 1, 0, 0, 1 } } } }, W::Triangles, 1, { 0, 1, 2 },
            material);
    return scene;
}

W everything(bool inlineData) {
    W scene;
    scene.inlineData = inlineData;
    const W::Id carrier = scene.transform("carrier");
    const W::Id joint = scene.transform("joint", carrier, addEveryOperator(scene));
    const W::Id camera = scene.transform("camera", joint, scene.output(carrier, "o3d.worldMatrix"));
    scene[camera].params.insert({ { "collada.tags", W::value(W::text("camera")) },
            { "collada.perspectiveFovY", W::value(40) }, { "o3d.visible", W::value("false") } });
    const W::Field up = { 3, { 0, 0, 1, 0, 0, 1, 0, 0, 1 } };
    const W::Id bank =
            scene.skinnedBank({ trianglePositions(), { W::Normal, up }, { W::Tangent, up }, { W::TexCoord, up },
                                      { W::Colour, { 4, W::Numbers(12, 51), W::UByteN } } },
                    { { 0, 1 }, { 0, 0.25, 1, 0.75 }, {} },
                    { { joint, W::translation(0, -1, 0) }, { camera, W::translation(0, 0, 0) } }, carrier);
    const W::Id material = addEveryMaterialPart(scene);
    const W::Id strip = scene.primitive(bank, W::TriangleStrip, 2, { 0, 1, 2, 2 }, material);
    scene.show(carrier, { scene.shape({ strip, scene.primitive(bank, W::LineStrip, 1, {}) }) });
    return scene;
}

} // namespace Assimp::Legacy::Testing::O3DScenes
