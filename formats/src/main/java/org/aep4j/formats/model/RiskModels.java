package org.aep4j.formats.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.Aggregate;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.Model;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Names;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.document.Spelling;

/**
 * Reads the maps of one document that have marginals, a copula and an aggregate: its top, and any model within that. It
 * is a context of the document's fields, and collects the files and warnings of all those maps.
 */
final class RiskModels {
    static final List<String> KEYS = List.of("marginals", "copula", "aggregate");

    /** The key by which an entry of {@code marginals} stands for several risks. */
    static final String COUNT = "count";

    private static final int MOST_COUNT = 1_000_000;

    /** The most risks whose sum any method takes under a Gaussian or t copula with a correlation matrix. */
    private static final int MOST_RISKS_UNDER_A_MATRIX = 1000;

    private final TableFields tables;
    private final LruCache cache;
    private final List<ArrayFields> arrays = new ArrayList<>();

    RiskModels(TableFields tables, LruCache cache) {
        this.tables = tables;
        this.cache = cache;
    }

    /** The vectors and matrices of each map that has been read. */
    List<ArrayFields> arrays() {
        return List.copyOf(arrays);
    }

    /** By entry of a valid map, its name, or "" if it has none. */
    static List<String> names(Field map) {
        return map.required("marginals").items().stream()
                .map(entry -> entry.optional("name").map(Field::text).orElse(""))
                .toList();
    }

    /** The model of a map. The caller refuses its unknown keys. */
    Model read(Field map) {
        try {
            return model(map);
        } catch (InvalidInputException e) {
            throw map.refuse(e.field(), e.problem());
        }
    }

    private Model model(Field map) {
        List<Field> entries = map.required("marginals").items();
        List<Marginal> marginals = marginals(entries);
        int[] counts = entries.stream().mapToInt(RiskModels::count).toArray();
        Optional<Field> counted = IntStream.range(0, counts.length)
                .filter(entry -> counts[entry] > 1)
                .mapToObj(entries::get)
                .findFirst();
        String aggregate = map.optional("aggregate").map(Field::text).orElse("sum");
        boolean sum = Spelling.normal(aggregate).equals("sum");
        counted.ifPresent(entry -> checkCount(entry, sum, map));
        if (sum) {
            checkSizeUnderMatrix(map, entries);
        }
        List<String> names = names(map);
        Copula copula = copula(map, names, Arrays.stream(counts).asLongStream().sum());
        tables.checkCopula(map);
        if (counted.isPresent()) {
            return Model.sum(copula, marginals, counts);
        }
        return marginals.isEmpty() || sum
                ? Model.sum(copula, marginals)
                : Model.of(Aggregate.expression(aggregate, names), copula, marginals);
    }

    /** An alias is read once. A grid's rows share the marginals too, unless those are too many to keep. */
    private List<Marginal> marginals(List<Field> entries) {
        IdentityHashMap<Node, Marginal> known = new IdentityHashMap<>(entries.size());
        return entries.stream()
                .map(entry -> known.computeIfAbsent(
                        entry.node(),
                        node -> entries.size() > cache.capacity()
                                ? MarginalFamilies.readEntry(entry)
                                : cache.get(node, Marginal.class, () -> MarginalFamilies.readEntry(entry))))
                .toList();
    }

    private static int count(Field entry) {
        double count = entry.number(COUNT, 1);
        if (!(count >= 1 && count <= MOST_COUNT && count == Math.rint(count))) {
            throw entry.refuse(
                    COUNT, "must be a whole number from 1 to " + MOST_COUNT + ", but is " + Numbers.format(count));
        }
        return (int) count;
    }

    /** This comes before a matrix is read, whose size would otherwise be the first thing refused. */
    private static void checkCount(Field entry, boolean sum, Field map) {
        if (!sum) {
            throw entry.refuse(
                    COUNT,
                    "needs the plain sum, but the aggregate is an expression; leave that out, and scale or cap a"
                            + " risk with an affine or layer marginal");
        }
        if (hasMatrix(map)) {
            throw entry.refuse(
                    COUNT,
                    "needs a copula without a full matrix, which does not say how the risks of one entry depend on"
                            + " each other; give one number for all pairs, or loadings");
        }
    }

    private static boolean hasMatrix(Field map) {
        return map.optional("copula").stream()
                .filter(copula -> FamilyMaps.is("gaussian", copula) || FamilyMaps.is("t", copula))
                .flatMap(
                        copula -> EllipticalFamilies.MATRIX_KEYS.stream().flatMap(key -> copula.optional(key).stream()))
                .anyMatch(correlation -> correlation.isList() || correlation.isPath());
    }

    /** Refuses a sum of too many risks before its correlation matrix is read and checked, which would take long. */
    private static void checkSizeUnderMatrix(Field map, List<Field> entries) {
        if (entries.size() <= MOST_RISKS_UNDER_A_MATRIX || !hasMatrix(map)) {
            return;
        }
        long risks = entries.stream()
                .filter(entry -> !FamilyMaps.is("constant", entry))
                .count();
        if (risks > MOST_RISKS_UNDER_A_MATRIX) {
            throw map.refuse(
                    "marginals",
                    "must be from 1 to " + MOST_RISKS_UNDER_A_MATRIX + " under a correlation matrix, but are " + risks);
        }
    }

    /** The copula, which only a single risk may omit: assuming independence would silently understate the risk. */
    private Copula copula(Field map, List<String> names, long risks) {
        if (map.has("copula")) {
            ArrayFields own = new ArrayFields(Names.ofMarginals(names), risks, cache);
            arrays.add(own);
            return CopulaFamilies.read(map.required("copula"), own, map.required("marginals"));
        }
        if (risks > 1) {
            throw map.refuse(
                    "copula",
                    names.size() > 1 && tables.areColumnsOfOneTable(map)
                            ? "is missing; to keep the dependence in the table's rows, write copula: {family: empirical}"
                            : "is missing; for independent risks, write copula: {family: independence}");
        }
        return Copulas.independence();
    }
}
