package org.neurolane.internal.io.present.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.ClusterRow;
import org.neurolane.internal.engine.result.GroupMaps;
import org.neurolane.internal.io.store.file.Transfers;

/** Writes the clusters of a group result as a table. */
public final class ClusterCsv {
    public static final String NAME = "clusters.csv";

    private ClusterCsv() {}

    public static void write(GroupMaps group, Path folder) {
        Path file = folder.resolve(NAME);
        List<String> columns = group.clusterColumns();
        try (var table = CsvWriter.create(file, columns)) {
            for (ClusterRow cluster : group.clusters()) {
                table.row(Each.map(columns, column -> cell(cluster.columns(), column)));
            }
        } catch (IOException failure) {
            throw Transfers.failure("write", file, failure);
        }
    }

    private static Object cell(Description cluster, String column) {
        Object value = cluster.entries().getOrDefault(column, "");
        return value instanceof List<?> ? String.join(";", cluster.texts(column)) : value;
    }
}
