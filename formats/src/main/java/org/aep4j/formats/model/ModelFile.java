package org.aep4j.formats.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.Model;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Names;
import org.aep4j.formats.document.Node;

/**
 * The engine's {@link Model} that a YAML or JSON file describes, together with the parsed document, so that a later
 * error can be traced to its line. The constructor does the reading, by {@link RiskModels} or {@link QuadraticModels}.
 */
public final class ModelFile {
    private static final List<String> TOP_KEYS = Stream.of(RiskModels.KEYS, QuadraticModels.KEYS, List.of("$schema"))
            .flatMap(List::stream)
            .toList();

    /** How many marginals and matrix files are cached for a grid's edited models. It affects only the cost. */
    private static final int CACHE_CAPACITY = 256;

    private final Field root;
    private final LruCache cache;
    private final TableFields tables;
    private final List<String> names;
    private final List<ArrayFields> arrays;
    private final List<Path> sources = new ArrayList<>();
    private final Model model;

    private ModelFile(Field document, LruCache cache) {
        this.cache = cache;
        this.tables = new TableFields(document, cache);
        RiskModels risks = new RiskModels(tables, cache);
        this.root = document.withContext(tables, risks);
        tables.withoutEmbedded().allowOnly(TOP_KEYS);
        if (QuadraticModels.KEYS.stream().anyMatch(root::has)) {
            this.arrays = List.of(new ArrayFields(Names.ofFactors(), cache));
            this.model = readQuadratic(arrays.get(0));
            this.names = List.of();
        } else {
            this.model = risks.read(root);
            this.arrays = risks.arrays();
            this.names = distinct(RiskModels.names(root));
        }
        sources.addAll(tables.files());
        arrays.forEach(read -> sources.addAll(read.files()));
    }

    private Model readQuadratic(ArrayFields fields) {
        try {
            return new QuadraticModels(fields).read(root);
        } catch (InvalidInputException e) {
            throw locate(e);
        }
    }

    /**
     * Reads a YAML or JSON model.
     *
     * @throws BadFileException with the line, the field and what it may be
     */
    public static ModelFile read(Path file) {
        ModelFile read = of(Field.root(file));
        read.sources.add(0, file);
        return read;
    }

    /** Reads a model from its text, which names no files. */
    public static ModelFile parse(String text) {
        return of(Field.ofText(text));
    }

    private static ModelFile of(Field document) {
        Field root = document.asMap("{marginals: [...], copula: {...}}").withoutTemplates(TOP_KEYS);
        // Each column of a table takes two entries, and must not be sorted again for each row of a grid.
        return new ModelFile(
                root, new LruCache(CACHE_CAPACITY + 2 * TableFields.in(root).size()));
    }

    /** A text for {@link #parse} that gives the same model, with the contents of any files that it names. */
    public String toText() {
        IdentityHashMap<Node, Node> contents = new IdentityHashMap<>();
        arrays.forEach(read -> contents.putAll(read.contents()));
        return ModelText.of(tables.embedded(contents), contents);
    }

    /** The document's parts as written, by key, with a part for each marginal. Long lists are cut short. */
    public List<Map.Entry<String, String>> describe() {
        return ModelSummary.of(root, names(), tables);
    }

    Field root() {
        return root;
    }

    /** Reads an edited copy of the document. */
    ModelFile edited(Node document) {
        return new ModelFile(root.with(document), cache);
    }

    /** For each entry of the marginals, its name if no other has it, or else x1, x2 and so on. */
    public List<String> names() {
        return names;
    }

    private static List<String> distinct(List<String> names) {
        Map<String, Integer> uses = new HashMap<>();
        names.forEach(name -> uses.merge(name, 1, Integer::sum));
        return IntStream.range(0, names.size())
                .mapToObj(i ->
                        names.get(i).isEmpty() || uses.getOrDefault(names.get(i), 0) > 1 ? "x" + (i + 1) : names.get(i))
                .toList();
    }

    public Model model() {
        return model;
    }

    /** The model file, and the files that it names. */
    public List<Path> sources() {
        return List.copyOf(sources);
    }

    /** What was read in a way that the user may not have meant, such as labels that went by position. */
    public List<String> warnings() {
        return Stream.concat(
                        Stream.of(tables.warnings(), DerivedMarginals.warnings(root)),
                        arrays.stream().map(ArrayFields::warnings))
                .flatMap(List::stream)
                .toList();
    }

    /** The engine's refusal of a field of this model, as an error that names the file and the field's line. */
    public BadFileException locate(InvalidInputException refusal) {
        return root.refuse(refusal.field(), refusal.problem());
    }
}
