package org.aep4j.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.grid.Grid;
import org.aep4j.spark.GridJob.Header;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** A grid whose scenarios are the rows of a dataset. */
final class DatasetGrid implements Serializable {
    private static final long serialVersionUID = 1;

    /** The column in which Spark's readers put a line that does not fit the header. */
    private static final String CORRUPT = "_corrupt_record";

    private final GridJob job;
    private final Header header;

    /** The position of that column, or −1. */
    private final int corrupt;

    private DatasetGrid(GridJob job, List<String> titles) {
        this.job = job;
        this.header = Header.plain(
                titles.stream().filter(title -> !title.equals(CORRUPT)).toList());
        this.corrupt = titles.indexOf(CORRUPT);
    }

    static Dataset<Row> results(GridJob job, Dataset<Row> scenarios, Consumer<String> warnings) {
        DatasetGrid rows = new DatasetGrid(job, Arrays.asList(scenarios.columns()));
        Grid grid = job.grid(rows.header);
        job.unusedColumns(rows.header).ifPresent(warnings);
        StructType schema = Fields.schema(grid.columns().names());
        if (grid.hasIds()) {
            return scenarios.map((MapFunction<Row, Row>) row -> rows.result(row, 0), Encoders.row(schema));
        }
        if (scenarios.inputFiles().length > 1) {
            warnings.accept("the rows are numbered in the dataset's order, which for several files depends on how Spark"
                    + " splits them; add a column id");
        }
        // Numbering the rows costs a pass over them.
        return scenarios
                .sparkSession()
                .createDataFrame(
                        scenarios.javaRDD().zipWithIndex().map(pair -> rows.result(pair._1(), pair._2() + 1)), schema);
    }

    private Row result(Row scenario, long number) {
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
        return RowFactory.create(
                Fields.values(job.grid(header).columns().names(), job.answer(header, new Sheet.Row(0, cells), number)));
    }
}
