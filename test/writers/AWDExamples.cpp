// SPDX-License-Identifier: BSD-3-Clause
#include "AWDWriter.h"
#include "Pixels.h"

namespace Assimp::Legacy::Testing::Awd {

Bytes everything(const Format &format) {
    Writer out(format);
    out.metadata("tests", "1");
    out.declareNamespace(1, "urn:game");
    const Address image = out.texture("image", pngOf(testPattern(1, 1)));
    const Address cube = out.cubeTexture("sky", std::vector<Bytes>(6, bytesOf("sky.png")), false);
    const Address top = out.container({ "top" }, 21);
    const Attributes attributes = { { "mass", 7, out.fields().put<float>(2.5).bytes(), 1 },
        { "at", 42, out.reals({ 1, 2, 3 }) } };
    const Address group = out.container({ "group", turnedAboutY(30, 1, 2, 3), top, {}, attributes });
    const Address sun = out.light({ "sun", kIdentity, 0, { out.real(21, 1), out.u8(10, 1) } }, 2);
    const Address bulb = out.light({ "bulb", translated(0, 5, 0), group }, 1);
    out.camera({ "eye", translated(0, 0, -9) }, { 5001, { out.real(101, 40) } });
    out.projector({ "slide" }, image, 1.5F, 30);
    out.skybox("skybox", cube);
    const std::vector<Method> methods = { { 54, { out.u32(1, image) } },
        { 999, { out.u32(1, out.sharedMethod({ 403, { out.u32(1, cube), out.real(101, 0.5) } })) } },
        { 998, { out.u32(1, out.sharedMethod({ 1103, { out.u32(201, 8) } }, sun)) } } };
    const Properties look = { out.u32(2, image), out.u32(22, out.lightPicker("lights", { sun, bulb })) };
    const Address paintwork = out.material("paint", 2, look, methods, attributes);

    Part part = triangle();
    part.joints = { 0, 1, 1, 0, 0, 1 };
    part.weights = { 1, 0, 1, 0, 0.5, 0.5 };
    const Address sail = out.geometry("sail", { part, triangle() });
    const Address skinned = out.instance({ "skinned", translated(0, 0, 1), group }, sail, { paintwork });
    const Address ball =
            out.instance({ "ball" }, out.primitive("ball", 3, { out.real(101, 1), out.u16(301, 4), out.u16(302, 2) }));
    out.command({ "twin", translated(4, 0, 0) }, { { 2, { out.u32(1, ball) } } });
    out.command({ "sun", turnedAboutY(90), group }, { { 1, { out.u32(1, sun) } } });

    const Address skeleton = out.skeleton("mast", { { "foot" }, { "head", 1, translated(0, -1, 0) } });
    const Address upright = out.pose({ kIdentity, translated(0, 1, 0) });
    const Address leaning = out.pose({ Transform{}, turnedAboutY(60, 1, 1, 0) });
    const Address sway = out.skeletonClip("sway", { { upright, 1000 }, { leaning, 40 } });
    out.animator("sailor", skeleton, out.animationSet("moves", { sway }), { skinned });
    const Bytes filled = out.reals({ 0, 0, 1, 0, 1, 1, 1, 0, 1 });
    out.vertexClip("fill", sail, { { 100, { filled, filled } } }, {}, { 1 }, 111);
    out.vertexClip("flap", skinned, { { 100, { filled } }, { 100, { out.reals(part.positions) } } }, { out.u8(2, 1) });
    out.uvClip("scroll", { { 1, 0, 0, 1, 0, 0 }, { 1, 0, 0, 1, 1, 0 } }, 500);
    out.block(200, out.named("unknown"), 1);
    return out.file();
}

Bytes bareShip() {
    Writer out;
    out.instance({ "ship" }, out.geometry("hull", { triangle() }));
    return out.file();
}

Bytes shipWithTexture(const Bytes &content, bool embedded) {
    Writer out;
    const Address paint = out.material("paint", 2, { out.u32(2, out.texture("skin", content, embedded)) });
    out.instance({ "ship" }, out.geometry("hull", { triangle() }), { paint });
    return out.file();
}

std::string textModel() {
    return "//Two triangles\n#v:1.1\n#f:2\n#t:object3d\n#o\n"
           "0,1,0,0,10,0,1,0,20,0,0,1,30\nleft,0,0,0,1,true,false,false,false,0,0,0,images\\left.png\n"
           "1,1,0,0,0,0,1,0,0,0,0,1,0\nright,0,0,0,-1,false,false,false,false,0,0,0,\n#d\n"
           "v:0/0/0,-102.16ee/0/0,0/0.009ae75/a\nu:0/0,0.19/0,0/0.4b\nf:0,1,2,0,1,2\n"
           "v:0/0/0,1/0/0,0/1/0,1/1/0\nu:0/0,1/1\nf:0,2,1,0,0,0,1,2,3,1,0,0\n#c\n"
           "0,1,0,0,0,0,1,0,0,0,0,1,0,main,0,0,0\n1,2,0,0,0,0,2,0,0,0,0,2,0,inner,0,0,0\n#end of file\n";
}

std::string textOfClones() {
    return "//Two meshes of one geometry\n#v:1.0\n#f:1\n#t:object3d\n#o\n"
           "0,1,0,0,0,0,1,0,6e-17,0,0,1,0\nfirst,0,0,0,0,false,false,false,false,0,0,0\n"
           "1,1,0,0,5,0,1,0,0,0,0,1,0\n,0,0,0,0,false,false,false,false,5,0,0\n#d\n"
           "v:0.0000/0/0.0000,1.0000/0/0.0000,0.0000/1.0000/-0.0000\nu:1.19e-1/-1e-a,1e/NaN,2.ee+1/"
           "1\nf:0,1,2,0,1,2\n#c\n"
           "0,1,0,0,0,0,1,0,0,0,0,1,0,null,0,0,0\n#end of file";
}

std::string textLevel() {
    std::string text =
            "//A level\n#v:1.1\n#f:2\n#t:bsp\n#d\nv:0/0/0,1/0/0,0/1/0\nu:0/0\nf:0,1,2,0,0,0,2,1,0,0,0,0\nm:10,0\n"
            "#b\n0,1,2\n#m\n";
    for (int i = 0; i <= 10; ++i) {
        text += "wall" + std::to_string(i) + ".png\n";
    }
    return text + "#end of file";
}

} // namespace Assimp::Legacy::Testing::Awd
