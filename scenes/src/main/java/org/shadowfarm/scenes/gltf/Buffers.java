package org.shadowfarm.scenes.gltf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** The bytes of buffer views. A buffer is opened only once a view needs it. */
final class Buffers {
    private final Document document;
    private final Map<Integer, ByteBuffer> buffers = new HashMap<>();
    private final Map<String, ByteBuffer> decoded = new HashMap<>();

    Buffers(Document document) {
        this.document = document;
    }

    /** The buffer view that {@code index} refers to. */
    Element view(Element index) {
        return index.lookUp(document.root().get("bufferViews"));
    }

    /** A view's bytes, uncompressed and little-endian. Callers share them, so they read at absolute positions. */
    ByteBuffer bytes(Element view) {
        Element khronos = view.extension("KHR_meshopt_compression");
        Element meshopt = khronos.exists() ? khronos : view.extension("EXT_meshopt_compression");
        return meshopt.exists()
                ? decoded.computeIfAbsent(view.pointer(), unused -> Meshopt.decode(meshopt, range(meshopt)))
                : range(view);
    }

    private ByteBuffer range(Element range) {
        ByteBuffer buffer = buffers.computeIfAbsent(
                range.get("buffer").indexInto(document.root().get("buffers")), this::load);
        int offset = range.get("byteOffset").natural(0);
        int length = range.get("byteLength").natural();
        if ((long) offset + length > buffer.limit()) {
            throw range.invalid("runs past the end of its buffer");
        }
        return buffer.slice(offset, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private ByteBuffer load(int index) {
        Element buffer = document.root().get("buffers").at(index);
        Element uri = buffer.get("uri");
        ByteBuffer bytes = index == 0 ? document.binary() : null;
        if (uri.exists()) {
            bytes = Uris.read(uri).orElseThrow(() -> uri.file().error("its buffer " + Uris.whyMissing(uri)));
        }
        if (bytes == null) {
            throw buffer.invalid("has no data");
        }
        int length = buffer.get("byteLength").natural();
        if (bytes.limit() < length) {
            throw buffer.invalid("is truncated, with " + bytes.limit() + " of its " + length + " bytes");
        }
        return bytes;
    }
}
