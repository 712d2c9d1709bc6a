package org.aep4j.formats.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.document.Source;
import org.aep4j.formats.losses.LossColumn;
import org.aep4j.formats.losses.LossTable;
import org.aep4j.formats.losses.Selection;

/**
 * The {@code empirical} marginals of one document, at any depth. It knows them all before the first is read, so that
 * each table takes one pass.
 */
final class TableFields {
    static final String FAMILY = "empirical";
    static final double MOST_YEARS = 1e15;

    /** A table of at most this many values is sooner sorted than looked up. Chosen; it affects only the cost. */
    private static final int FEW_VALUES = 16;

    private final Field root;
    private final LruCache cache;
    private final TableFiles files;
    private final List<Field> maps;
    private final Map<TableFiles.Id, Set<Selection>> selections = new HashMap<>();
    private final IdentityHashMap<Node, LossColumn> columns = new IdentityHashMap<>();

    /** The tables in use, which the cache would otherwise drop when memory is short. */
    private final Map<TableFiles.Id, LossTable> tables = new HashMap<>();

    TableFields(Field root, LruCache cache) {
        this.root = root;
        this.cache = cache;
        this.files = new TableFiles(root);
        this.maps = in(root);
        for (Field map : maps) {
            try {
                selections
                        .computeIfAbsent(id(map), any -> new LinkedHashSet<>())
                        .add(selection(map));
            } catch (BadFileException e) {
                // It is refused when its turn comes, after any unknown key of its own.
            }
        }
    }

    /** The empirical marginals of a document. */
    static List<Field> in(Field root) {
        return root.optional("marginals").map(TableFields::within).orElse(List.of());
    }

    private static List<Field> within(Field field) {
        return FamilyMaps.within(FAMILY, field);
    }

    private static boolean isEmpirical(Field field) {
        return FamilyMaps.is(FAMILY, field);
    }

    private TableFiles.Id id(Field map) {
        Field file = map.required("file");
        if (file.text().isBlank()) {
            throw file.refuse("must be the path of a CSV file or a workbook, but is empty");
        }
        return files.id(file);
    }

    private static Selection selection(Field map) {
        return new Selection(title(map, "column"), title(map, "weightColumn"), title(map, "yearColumn"));
    }

    private static String title(Field map, String key) {
        Optional<Field> field = map.optional(key);
        if (field.isPresent() && field.get().text().isBlank()) {
            throw field.get().refuse("must be a column's title or its position from 1, but is empty");
        }
        return field.map(title -> title.text().strip()).orElse("");
    }

    private static OptionalLong years(Field map) {
        if (!map.has("years")) {
            return OptionalLong.empty();
        }
        double years = map.number("years");
        if (!(years >= 1 && years <= MOST_YEARS && years == Math.rint(years))) {
            throw new InvalidInputException(
                    "years", "must be a whole number from 1 to 1e15, but is " + Numbers.format(years));
        }
        return OptionalLong.of((long) years);
    }

    /** The marginal of a map whose fields have this object as their context. */
    static Marginal read(Field map) {
        return map.context(TableFields.class).column(map).marginal();
    }

    /** The marginal of a table that is typed into the model. A grid's rows share it, however deep it stands. */
    Marginal sortedOnce(Field map, Supplier<Marginal> make) {
        return map.required("values").items().size() <= FEW_VALUES
                ? make.get()
                : cache.get(map.node(), Marginal.class, make);
    }

    private LossColumn column(Field map) {
        return columns.computeIfAbsent(map.node(), node -> {
            OptionalLong years = years(map);
            Selection selection = selection(map);
            LossTable table = tables.computeIfAbsent(id(map), id -> table(id, map.required("file")));
            return cache.get(List.of(table, selection, years), LossColumn.class, () -> table.column(selection, years));
        });
    }

    private LossTable table(TableFiles.Id id, Field file) {
        Set<Selection> wanted = selections.getOrDefault(id, Set.of());
        return cache.get(List.of(id, wanted), LossTable.class, () -> {
            try {
                return LossTable.read(titles -> files.open(file, titles), wanted);
            } catch (IOException e) {
                throw TableFiles.unreadable(files.name(file), e);
            }
        });
    }

    /** Refuses an empirical copula unless the risks are columns of one table that line up. */
    void checkCopula(Field model) {
        if (model.optional("copula").filter(TableFields::isEmpirical).isEmpty()) {
            return;
        }
        List<Field> risks = model.required("marginals").items();
        String reason = "under the empirical copula, whose joint outcomes are the rows of one table";
        for (Field risk : risks) {
            if (!isEmpirical(risk)) {
                throw risk.refuse(
                        "family",
                        "must be empirical " + reason
                                + (within(risk).isEmpty() ? "" : "; transform a column in the aggregate instead"));
            }
            if (!id(risk).equals(id(risks.get(0)))) {
                throw risk.refuse("file", "must be the same as that of marginals.1 " + reason);
            }
            Map<String, String> first = column(risks.get(0)).rowSettings();
            column(risk).rowSettings().forEach((key, setting) -> {
                if (!setting.equals(first.get(key))) {
                    throw risk.refuse(key, "must be the same as that of marginals.1 " + reason);
                }
            });
        }
    }

    /** Whether the risks are all columns of one table. */
    boolean areColumnsOfOneTable(Field model) {
        List<Field> risks = model.required("marginals").items();
        return risks.stream().allMatch(risk -> isEmpirical(risk) && id(risk).equals(id(risks.get(0))));
    }

    /** What may have been misread, each thing once. */
    List<String> warnings() {
        Set<String> warnings = new LinkedHashSet<>();
        maps.forEach(map -> warnings.addAll(column(map).warnings()));
        if (maps.size() > 1
                && root.optional("copula").filter(TableFields::isEmpirical).isEmpty()) {
            Set<TableFiles.Id> earlier = new LinkedHashSet<>();
            for (Field risk : root.required("marginals").items()) {
                List<Field> own = within(risk);
                own.stream()
                        .filter(map -> earlier.contains(id(map)))
                        .forEach(map -> warnings.add(BadFileException.oneLine(files.name(map.required("file"))
                                + ": several risks are columns of this table, but the model's copula replaces the"
                                + " dependence in its rows; copula: {family: empirical} would keep it")));
                own.forEach(map -> earlier.add(id(map)));
            }
        }
        return List.copyOf(warnings);
    }

    /** The files of the tables, each once. */
    List<Path> files() {
        return root.isInFile()
                ? maps.stream()
                        .map(map -> Source.fileOf(files.name(map.required("file"))))
                        .distinct()
                        .toList()
                : List.of();
    }

    /** What was read for a risk, in a few words. It is empty if the risk uses no table. */
    String summary(Field risk) {
        return within(risk).stream().map(map -> column(map).summary()).collect(Collectors.joining("; "));
    }

    /** The document without the tables that a text holds. */
    Field withoutEmbedded() {
        return root.isInFile() ? root : root.without(TableFiles.KEY);
    }

    /** The document with its tables in it. The names that replace their paths are put into {@code contents}. */
    Node embedded(IdentityHashMap<Node, Node> contents) {
        return files.embed(
                root.node(), maps.stream().map(map -> map.required("file")).toList(), contents);
    }
}
