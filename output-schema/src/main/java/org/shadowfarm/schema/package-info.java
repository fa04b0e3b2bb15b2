/**
 * Shadowfarm's shards: HDF5 files of training pairs or of a network's predictions.
 *
 * <p>{@link org.shadowfarm.schema.DataSet} finds the shards in a folder, {@link org.shadowfarm.schema.Shard} reads one,
 * {@link org.shadowfarm.schema.ShardWriter} writes one, and {@link org.shadowfarm.schema.ShardVerifier} checks one.
 *
 * <pre>{@code
 * for (DataSet.Entry entry : DataSet.open(Path.of("dataset")).shards()) {
 *     try (Shard shard = entry.open()) {
 *         for (int frame : shard.header().frames()) {
 *             FloatTensor authoredView = shard.readFloats(frame, Field.FEATURES, new Crop(0, 0, 128, 128), 0);
 *         }
 *     }
 * }
 * }</pre>
 */
package org.shadowfarm.schema;
