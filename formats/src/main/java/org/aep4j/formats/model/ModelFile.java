package org.aep4j.formats.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.Aggregate;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.Model;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Spelling;

/** A model and the file that it came from. */
public final class ModelFile {
    private final Field root;
    private final List<Path> sources = new ArrayList<>();
    private final Model model;

    private ModelFile(Path file) {
        this.root = Field.root(file).asMap("{marginals: [...], copula: {...}}");
        sources.add(file);
        this.model = readModel();
    }

    /**
     * Reads a YAML or JSON model.
     *
     * @throws BadFileException with the line, the field and what it may be
     */
    public static ModelFile read(Path file) {
        return new ModelFile(file);
    }

    public Model model() {
        return model;
    }

    /** The model file, and the files that it names. */
    public List<Path> sources() {
        return List.copyOf(sources);
    }

    /** Places the engine's complaint about a part of this model in the file. */
    public BadFileException locate(InvalidInputException complaint) {
        return root.refuse(complaint.field(), complaint.problem());
    }

    private Model readModel() {
        for (String key : List.of("quadratic", "normal", "chiSquares")) {
            if (root.has(key)) {
                throw root.refuse(
                        key, "belongs to a quadratic model, and this version takes only marginals with a copula");
            }
        }
        root.allowOnly(List.of("marginals", "copula", "aggregate", "$schema"));
        List<Marginal> marginals = MarginalFamilies.readAll(root.required("marginals"));
        List<String> names = root.required("marginals").items().stream()
                .map(marginal -> marginal.optional("name").map(Field::text).orElse(""))
                .toList();
        Correlations correlations = new Correlations(names);
        Copula copula = readCopula(marginals.size(), correlations);
        sources.addAll(correlations.files());
        String aggregate = root.optional("aggregate").map(Field::text).orElse("sum");
        try {
            if (marginals.isEmpty() || Spelling.normal(aggregate).equals("sum")) {
                return Model.sum(copula, marginals);
            }
            return Model.of(Aggregate.expression(aggregate, names), copula, marginals);
        } catch (InvalidInputException e) {
            throw locate(e);
        }
    }

    /** Independence is never assumed: a forgotten copula would understate the risk without a word. */
    private Copula readCopula(int dimension, Correlations correlations) {
        if (root.has("copula")) {
            return CopulaFamilies.read(root.required("copula"), correlations);
        }
        if (dimension > 1) {
            throw root.refuse("copula", "is missing; for independent risks, write copula: {family: independence}");
        }
        return Copulas.independence();
    }
}
