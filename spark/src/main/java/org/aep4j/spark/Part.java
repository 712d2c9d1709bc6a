package org.aep4j.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import org.aep4j.formats.document.Source;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * One CSV or xlsx file of a table, on any file system that Spark reaches.
 *
 * @param sheet empty, or a workbook's sheet with its {@code #}
 * @param partition the columns and values in the names of its folders, such as {@code level=0.99}
 */
record Part(String path, String sheet, LinkedHashMap<String, String> partition) implements Serializable {
    /** The files that a path, a folder or a pattern stands for, in the order of their paths. */
    static List<Part> list(SparkSession spark, String table) throws IOException {
        String files = Source.withoutSheet(table);
        String sheet = table.substring(files.length());
        Path path = new Path(files);
        FileSystem system = path.getFileSystem(spark.sessionState().newHadoopConf());
        if (isFile(system, path)) {
            return List.of(new Part(system.makeQualified(path).toString(), sheet, new LinkedHashMap<>()));
        }
        // Spark's own listing passes over empty files and markers such as _SUCCESS. No content is read here.
        return spark
                .read()
                .format("binaryFile")
                .load(files)
                .drop("modificationTime", "length", "content")
                .collectAsList()
                .stream()
                .map(file -> new Part(file.getString(0), sheet, partitionOf(file)))
                .sorted(Comparator.comparing(Part::path))
                .toList();
    }

    private static boolean isFile(FileSystem system, Path path) throws IOException {
        try {
            return system.getFileStatus(path).isFile();
        } catch (FileNotFoundException e) {
            return false;
        }
    }

    private static LinkedHashMap<String, String> partitionOf(Row file) {
        LinkedHashMap<String, String> values = new LinkedHashMap<>();
        for (int column = 1; column < file.size(); column++) {
            values.put(file.schema().fieldNames()[column], Fields.text(file.get(column)));
        }
        return values;
    }

    /** The file's name without its folders. */
    String shortName() {
        return new Path(path).getName();
    }

    /** What the table reader calls it. A locale that cannot spell the path gets it escaped. */
    java.nio.file.Path name() {
        try {
            return java.nio.file.Path.of(new Path(path).toUri().getPath() + sheet);
        } catch (InvalidPathException e) {
            return java.nio.file.Path.of(new Path(path).toUri().toASCIIString() + sheet);
        }
    }

    /** The bytes, unpacked if the name ends in that of a codec, such as {@code .gz}. */
    InputStream open(Configuration hadoop) throws IOException {
        Path file = new Path(path);
        CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(file);
        InputStream bytes = file.getFileSystem(hadoop).open(file);
        try {
            return codec == null ? bytes : codec.createInputStream(bytes);
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** The partition's titles come before the file's own, so that a row with too many cells still shows. */
    ArrayList<String> titles(List<String> own) {
        ArrayList<String> titles = new ArrayList<>(partition.keySet());
        titles.addAll(own);
        return titles;
    }

    List<String> cells(List<String> own) {
        List<String> cells = new ArrayList<>(partition.values());
        cells.addAll(own);
        return cells;
    }
}
