/** What training, inference and export share: operations and tensor files. It is not part of the stable API. */
package org.shadowfarm.inference.graph;
