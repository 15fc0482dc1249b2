/** Reads the files of graph tools: GEXF, GraphML, Pajek and Matrix Market. */
@NullMarked
package io.hubdrift.file.graph;

import org.jspecify.annotations.NullMarked;
