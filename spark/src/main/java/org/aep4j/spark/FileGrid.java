package org.aep4j.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.grid.Columns;
import org.aep4j.spark.GridJob.Header;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A grid whose scenarios are in CSV or xlsx files. Such a file cannot be entered in the middle, so one task reads each:
 * first to check it and count its rows, and then to number them and deal them out to the tasks that answer them.
 */
final class FileGrid implements Serializable {
    private static final long serialVersionUID = 1;

    private static final StructType NUMBERED =
            StructType.fromDDL("part int, number bigint, line int, cells array<string>");

    private final GridJob job;
    private final ArrayList<Part> parts;
    private final ArrayList<PartSurvey> surveys = new ArrayList<>();

    private FileGrid(GridJob job, List<Part> parts) {
        this.job = job;
        this.parts = new ArrayList<>(parts);
    }

    /** Checks every file now, and answers the rows when the results are used. */
    static Dataset<Row> results(SparkSession spark, GridJob job, String table, int tasks, Consumer<String> warnings)
            throws IOException {
        List<Part> parts = Part.list(spark, table);
        if (parts.isEmpty()) {
            throw new IllegalArgumentException(table + " has no files with scenarios");
        }
        FileGrid grid = new FileGrid(job, parts);
        SerializableConfiguration hadoop =
                new SerializableConfiguration(spark.sessionState().newHadoopConf());
        grid.survey(spark, hadoop);
        grid.check(warnings);
        if (grid.surveys.stream().allMatch(survey -> survey.rows() == 0)) {
            warnings.accept(table + " has no rows below its header");
        }
        StructType schema =
                Fields.schema(job.grid(grid.surveys.get(0).header()).columns().names());
        JavaRDD<Row> numbered = grid.taskForEachPart(spark).flatMap(part -> grid.numberedRows(part, hadoop.value()));
        return spark.createDataFrame(numbered, NUMBERED)
                .repartition(tasks)
                .map((MapFunction<Row, Row>) grid::result, Encoders.row(schema));
    }

    private JavaRDD<Integer> taskForEachPart(SparkSession spark) {
        return JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(IntStream.range(0, parts.size()).boxed().toList(), parts.size());
    }

    private void survey(SparkSession spark, SerializableConfiguration hadoop) {
        taskForEachPart(spark)
                .map(part -> JavaBytes.of(PartSurvey.of(parts.get(part), hadoop.value(), job.model())))
                .collect()
                .forEach(bytes -> surveys.add(JavaBytes.read(bytes, PartSurvey.class)));
    }

    private void check(Consumer<String> warnings) {
        Header first = surveys.get(0).header();
        for (int part = 0; part < parts.size(); part++) {
            PartSurvey survey = surveys.get(part);
            if (survey.refusal() != null) {
                throw new IllegalArgumentException(survey.refusal());
            }
            if (!names(survey.header()).equals(names(first))) {
                throw new IllegalArgumentException(parts.get(part).name() + " has the columns "
                        + survey.header().titles() + ", but " + parts.get(0).name() + " has " + first.titles());
            }
            String prefix = prefix(part);
            survey.lastRowWarning().ifPresent(warning -> warnings.accept(prefix + warning));
        }
        job.unusedColumns(first).ifPresent(warnings);
    }

    private static Set<String> names(Header header) {
        return header.titles().stream()
                .map(Spelling::normal)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
    }

    /** Among several files, a line's number needs the file's name. */
    private String prefix(int part) {
        return parts.size() == 1 ? "" : parts.get(part).shortName() + ", ";
    }

    private Iterator<Row> numberedRows(int part, Configuration hadoop) throws IOException {
        long before = surveys.stream().limit(part).mapToLong(PartSurvey::rows).sum();
        long last = before + surveys.get(part).rows();
        Iterator<Sheet.Row> rows = openForTask(parts.get(part), hadoop).rows();
        return new Iterator<>() {
            private long number = before;

            @Override
            public boolean hasNext() {
                if (rows.hasNext() != (number < last)) {
                    throw new IllegalStateException(parts.get(part).name() + " changed while it was read");
                }
                return number < last;
            }

            @Override
            public Row next() {
                Sheet.Row row = rows.next();
                return RowFactory.create(part, ++number, row.line(), row.cells().toArray(String[]::new));
            }
        };
    }

    private PartReader openForTask(Part part, Configuration hadoop) throws IOException {
        PartReader reader = PartReader.open(part, hadoop, job.model());
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> {
            try {
                reader.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return reader;
    }

    private Row result(Row numbered) {
        int part = numbered.getInt(0);
        Header header = surveys.get(part).header();
        Columns columns = job.grid(header).columns();
        Sheet.Row row = new Sheet.Row(numbered.getInt(2), parts.get(part).cells(numbered.getList(3)));
        List<String> texts = new ArrayList<>(job.answer(header, row, numbered.getLong(1)));
        if (columns.hasFailed(texts)) {
            int message = columns.names().indexOf("message");
            texts.set(message, prefix(part) + texts.get(message));
        }
        return RowFactory.create(Fields.values(columns.names(), texts));
    }
}
