package org.shadowfarm.scenes.gltf;

import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeFilterColor;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeFilterExp;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeFilterOct;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeFilterQuat;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeIndexBuffer;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeIndexSequence;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeVertexBuffer;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;

/** Decodes a buffer view with meshoptimizer, which checks the data but trusts the sizes: those are checked here. */
final class Meshopt {
    /** The codecs' best case, a run of equal vertices, stays below this. */
    private static final long MAX_RATIO = 2048;

    private Meshopt() {}

    static ByteBuffer decode(Element extension, ByteBuffer encoded) {
        int count = extension.get("count").natural();
        int stride = extension.get("byteStride").natural();
        String mode = extension.get("mode").text();
        String filter = extension.get("filter").text("NONE");
        long size = (long) count * stride;
        if (!fits(mode, filter, count, stride) || size > Math.min(Integer.MAX_VALUE, MAX_RATIO * encoded.limit())) {
            throw extension.invalid("has a mode, filter, count and stride that do not go together");
        }
        ByteBuffer source =
                BufferUtils.createByteBuffer(encoded.limit()).put(encoded).flip();
        ByteBuffer target = BufferUtils.createByteBuffer((int) size);
        int status;
        try {
            status = switch (mode) {
                case "ATTRIBUTES" -> meshopt_decodeVertexBuffer(target, count, stride, source);
                case "TRIANGLES" -> meshopt_decodeIndexBuffer(target, count, stride, source);
                default -> meshopt_decodeIndexSequence(target, count, stride, source);
            };
        } finally {
            Reference.reachabilityFence(source);
        }
        if (status != 0) {
            throw extension.invalid("holds data that meshoptimizer cannot decode");
        }
        switch (filter) {
            case "OCTAHEDRAL" -> meshopt_decodeFilterOct(target, count, stride);
            case "QUATERNION" -> meshopt_decodeFilterQuat(target, count, stride);
            case "EXPONENTIAL" -> meshopt_decodeFilterExp(target, count, stride);
            case "COLOR" -> meshopt_decodeFilterColor(target, count, stride);
            default -> {}
        }
        return target;
    }

    private static boolean fits(String mode, String filter, int count, int stride) {
        boolean indices = filter.equals("NONE") && (stride == 2 || stride == 4);
        return count > 0
                && switch (mode) {
                    case "TRIANGLES" -> indices && count % 3 == 0;
                    case "INDICES" -> indices;
                    case "ATTRIBUTES" ->
                        switch (filter) {
                            case "NONE", "EXPONENTIAL" -> stride > 0 && stride <= 256 && stride % 4 == 0;
                            case "OCTAHEDRAL", "COLOR" -> stride == 4 || stride == 8;
                            case "QUATERNION" -> stride == 8;
                            default -> false;
                        };
                    default -> false;
                };
    }
}
