package org.shadowfarm.scenes.gltf;

/** A few numbers that an animation may drive. */
interface Property {
    /** The value, which the caller does not change. */
    float[] at(int frame);

    boolean varies();

    default float scalarAt(int frame) {
        return at(frame)[0];
    }

    /** A property that no animation drives. */
    record Constant(float[] value) implements Property {
        @Override
        public float[] at(int frame) {
            return value;
        }

        @Override
        public boolean varies() {
            return false;
        }
    }
}
