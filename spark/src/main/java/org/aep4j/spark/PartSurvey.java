package org.aep4j.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.grid.Scenarios;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.spark.GridJob.Header;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * What a first reading finds in a {@link Part}.
 *
 * @param refusal why the file is bad input, if it is. Thrown in its task, that would be retried and then fail the job
 */
record PartSurvey(
        Header header,
        long rows,
        Sheet.@Nullable Row last,
        @Nullable String refusal) implements Serializable {
    static PartSurvey of(Part part, Configuration hadoop, ModelFile model) throws IOException {
        try (PartReader reader = PartReader.open(part, hadoop, model)) {
            long count = 0;
            Sheet.Row last = null;
            for (Iterator<Sheet.Row> rows = reader.rows(); rows.hasNext(); count++) {
                last = rows.next();
            }
            return new PartSurvey(reader.header(), count, last, null);
        } catch (BadFileException e) {
            return new PartSurvey(Header.plain(List.of()), 0, null, e.getMessage());
        }
    }

    Optional<String> lastRowWarning() {
        return Optional.ofNullable(last).flatMap(Scenarios::totalWarning);
    }
}
