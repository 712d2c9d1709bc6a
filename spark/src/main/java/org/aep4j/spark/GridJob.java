package org.aep4j.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Decimals;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.grid.Grid;
import org.aep4j.formats.model.ModelFile;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A grid as it travels to the executors: as text, from which each makes its own model. */
final class GridJob implements Serializable {
    private static final long serialVersionUID = 1;

    /** The column in which Spark's readers put a line that does not fit the header. */
    static final String CORRUPT = "_corrupt_record";

    private final String model;
    private final ArrayList<String> titles;
    private final HashMap<String, String> options;
    private transient @Nullable Grid grid;
    private transient @Nullable Settings settings;

    /** Checks all that would fail every row. */
    GridJob(String model, List<String> titles, Map<String, String> options) {
        this.model = model;
        this.titles = new ArrayList<>(titles);
        this.options = new HashMap<>(options);
        settings();
        grid();
    }

    private Settings settings() {
        if (settings == null) {
            settings = Settings.of(options);
        }
        return settings;
    }

    Grid grid() {
        if (grid == null) {
            try {
                grid = new Grid(
                        ModelFile.parse(model),
                        titles.stream().filter(title -> !title.equals(CORRUPT)).toList(),
                        new Decimals(','));
            } catch (BadFileException e) {
                throw new IllegalArgumentException(e.getMessage(), e);
            }
        }
        return grid;
    }

    List<String> answer(List<String> cells, long number) {
        return Engines.call(
                settings().options(),
                (engine, own) -> grid().answer(
                                new Sheet.Row(0, cells),
                                number,
                                engine,
                                own,
                                settings().tail()));
    }

    Dataset<Row> apply(Dataset<Row> scenarios) {
        if (!grid().ignored().isEmpty()) {
            LoggerFactory.getLogger(AepSpark.class)
                    .warn("These columns are not parameters, and play no part: {}", grid().ignored());
        }
        StructType schema = Fields.schema(grid().columns().names());
        if (grid().hasIds()) {
            return scenarios.map((MapFunction<Row, Row>) row -> result(row, 0), Encoders.row(schema));
        }
        // Numbering the rows costs a pass over them.
        return scenarios
                .sparkSession()
                .createDataFrame(
                        scenarios.javaRDD().zipWithIndex().map(pair -> result(pair._1(), pair._2() + 1)), schema);
    }

    private Row result(Row scenario, long number) {
        int corrupt = titles.indexOf(CORRUPT);
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < scenario.size(); column++) {
            if (column != corrupt) {
                cells.add(Fields.text(scenario.get(column)));
            }
        }
        // A line that is too short only lacks empty cells. One that is too long has lost some, and must fail.
        if (corrupt >= 0 && !scenario.isNullAt(corrupt) && !scenario.isNullAt(corrupt - 1)) {
            cells.add(scenario.getString(corrupt));
        }
        return RowFactory.create(Fields.values(grid().columns().names(), answer(cells, number)));
    }
}
