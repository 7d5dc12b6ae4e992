// SPDX-License-Identifier: BSD-3-Clause
// The sums of test/support/Moments.h, over the triangles as three.js morphs and skins them.
import { Vector3 } from 'three';

function forEachTriangle(root, visit) {
    root.traverse((mesh) => {
        if (!mesh.isMesh) {
            return;
        }
        const { index, attributes: { position, uv } } = mesh.geometry;
        const points = Array.from({ length: position.count },
            (_, i) => mesh.getVertexPosition(i, new Vector3()).applyMatrix4(mesh.matrixWorld));
        for (let first = 0; first < (index ?? position).count; first += 3) {
            const corners = [first, first + 1, first + 2].map((i) => (index ? index.getX(i) : i));
            visit(corners.map((i) => points[i]), uv && corners.map((i) => [uv.getX(i), uv.getY(i)]));
        }
    });
}

// `walk` calls its argument with the corners and UVs of each triangle. `vOf` turns the file's V into Assimp's.
export function momentsOfTriangles(walk, vOf) {
    const triangles = [];
    const [centroid, facing, squares] = [new Vector3(), new Vector3(), new Vector3()];
    const uv = [0, 0];
    let area = 0;
    walk(([a, b, c], uvs) => {
        const normal = b.clone().sub(a).cross(c.clone().sub(a)).multiplyScalar(0.5);
        const size = normal.length();
        triangles.push({ corners: [a, b, c], normal, size });
        area += size;
        facing.add(normal);
        [a, b, c].forEach((corner) => centroid.addScaledVector(corner, size / 3));
        uvs?.forEach(([u, v]) => {
            uv[0] += u * size / 3;
            uv[1] += vOf(v) * size / 3;
        });
    });
    const perArea = area > 0 ? 1 / area : 0;
    centroid.multiplyScalar(perArea);
    let volume = 0;
    const [sum, offset] = [new Vector3(), new Vector3()];
    for (const { corners, normal, size } of triangles) {
        sum.set(0, 0, 0);
        for (const corner of corners) {
            sum.add(offset.subVectors(corner, centroid));
            squares.addScaledVector(offset.multiply(offset), size / 12);
        }
        volume += normal.dot(sum) / 9;
        squares.addScaledVector(sum.multiply(sum), size / 12);
    }
    return {
        triangles: triangles.length,
        area,
        volume,
        centroid: centroid.toArray(),
        spread: squares.toArray().map((each) => Math.sqrt(each * perArea)),
        facing: facing.multiplyScalar(perArea).toArray(),
        uv: [uv[0] * perArea, uv[1] * perArea, 0],
    };
}

export function momentsOf(root, vOf) {
    root.updateMatrixWorld(true);
    return momentsOfTriangles((visit) => forEachTriangle(root, visit), vOf);
}
