package org.aep4j.spark;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.apache.spark.sql.SparkSession;

/** One run of the entry point: its exit status, and what it wrote to stderr. */
record Submission(int status, String err) {
    static Submission of(SparkSession spark, Object... args) {
        return of(spark, new PrintWriter(new StringWriter()), args);
    }

    static Submission of(SparkSession spark, PrintWriter out, Object... args) {
        StringWriter err = new StringWriter();
        int status = Submit.run(
                spark,
                out,
                new PrintWriter(err),
                Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Submission(status, err.toString());
    }
}
