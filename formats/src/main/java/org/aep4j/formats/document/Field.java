package org.aep4j.formats.document;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Node} of a document with its file and its path, such as {@code marginals.2.shape}. Each accessor returns the
 * value as one type, or throws a {@link BadFileException} that names the file, the line and the path.
 */
public final class Field {
    public static final String UNKNOWN_KEY = "has the unknown key ";

    private static final Path NO_FILE = Path.of("the model's text");

    private final Path file;

    /** The field that holds this one, and this one's key or position in it. The path is made only for a message. */
    private final @Nullable Field parent;

    private final Object step;
    private final Node node;
    private final List<Object> context;

    private Field(Path file, @Nullable Field parent, Object step, Node node, List<Object> context) {
        this.file = file;
        this.parent = parent;
        this.step = step;
        this.node = node;
        this.context = context;
    }

    public static Field root(Path file) {
        return new Field(file, null, "", Document.read(file), List.of());
    }

    public static Field ofText(String text) {
        return new Field(NO_FILE, null, "", Document.parse(NO_FILE, text), List.of());
    }

    public Node node() {
        return node;
    }

    /** Another value in this one's place. */
    public Field with(Node replacement) {
        return new Field(file, parent, step, replacement, context);
    }

    /** This field, with objects that the readers of all fields below it share. */
    public Field withContext(Object... shared) {
        return new Field(file, parent, step, node, List.of(shared));
    }

    /** The shared object of this type. */
    public <T> T context(Class<T> type) {
        return type.cast(context.stream().filter(type::isInstance).findFirst().orElseThrow());
    }

    /** Whether the document is a file, and not a text. */
    public boolean isInFile() {
        return !file.equals(NO_FILE);
    }

    private Field below(Object keyOrPosition, Node value) {
        return new Field(file, this, keyOrPosition, value, context);
    }

    private String pathTo(Object name) {
        return parent == null ? name.toString() : parent.pathTo(step) + "." + name;
    }

    /** The error for this field, to be thrown. The problem completes a sentence that starts with the field's path. */
    public BadFileException refuse(String problem) {
        return new BadFileException(
                file, node.line(), (parent == null ? "the file" : parent.pathTo(step)) + " " + problem);
    }

    /** A remark on this field, with its file and line as in an error. */
    public String remark(String text) {
        return String.valueOf(refuse(text).getMessage());
    }

    /** Refuses a field below this one, such as {@code weights.2}, on the nearest line that is known. */
    public BadFileException refuse(String subpath, String problem) {
        Field nearest = this;
        for (String name : subpath.split("\\.", -1)) {
            nearest = nearest.child(name).orElse(nearest);
        }
        return new BadFileException(file, nearest.node.line(), pathTo(subpath) + " " + problem);
    }

    private Optional<Field> child(String name) {
        if (node instanceof Node.Sequence) {
            return items().stream()
                    .filter(item -> item.step.toString().equals(name))
                    .findFirst();
        }
        return node instanceof Node.Mapping ? optional(name) : Optional.empty();
    }

    private BadFileException mustBe(String wanted) {
        String found = node instanceof Node.Scalar scalar
                ? (scalar.text().isBlank() ? "empty" : Spelling.quote(scalar.text()))
                : node instanceof Node.Sequence ? "a list" : "a map";
        return refuse("must be " + wanted + ", but is " + found);
    }

    public String text() {
        if (node instanceof Node.Scalar scalar) {
            return scalar.text();
        }
        throw mustBe("text");
    }

    /** The number, which may be infinite: the engine refuses that where it must. */
    public double number() {
        if (node instanceof Node.Scalar scalar) {
            OptionalDouble value = Numbers.parse(scalar.text());
            return (value.isPresent() ? value : Numbers.infinity(scalar.text()))
                    .orElseThrow(() -> mustBe(numberInPlaceOf(scalar.text())));
        }
        throw mustBe("a number");
    }

    private static String numberInPlaceOf(String text) {
        if (text.contains("%")) {
            return "a number without a percent sign, such as 0.8 for 80%";
        }
        if (List.of("unlimited", "none").contains(Spelling.normal(text))) {
            return "a number, which is inf for a limit that does not bind";
        }
        return text.contains(",") ? "a number with a decimal point and no comma" : "a number such as 1.5 or 2e6";
    }

    public boolean isList() {
        return node instanceof Node.Sequence;
    }

    /** Whether this is text that is not a number, nor an attempt at one. */
    public boolean isPath() {
        return node instanceof Node.Scalar scalar
                && !Cells.isNumber(scalar.text())
                && !scalar.text().isBlank();
    }

    /** The file that this names, relative to the one that it stands in. Either kind of slash separates folders. */
    public Path existingFile() {
        if (!isInFile()) {
            throw mustBe("a list, since a model that is given as text cannot name a file");
        }
        try {
            Path named = file.resolveSibling(PathNames.parse(text().strip().replace('\\', '/')));
            if (!Files.exists(Source.fileOf(named))) {
                throw refuse("names the file " + named + ", which does not exist; a path is relative to the model");
            }
            return named;
        } catch (InvalidPathException e) {
            throw refuse("names a file that cannot be opened: " + e.getReason());
        }
    }

    public boolean bool() {
        return switch (node instanceof Node.Scalar scalar ? Spelling.normal(scalar.text()) : "") {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw mustBe("true or false");
        };
    }

    /** The items of a list, which are named by their positions from 1. */
    public List<Field> items() {
        if (!(node instanceof Node.Sequence sequence)) {
            throw mustBe("a list");
        }
        List<Field> items = new ArrayList<>(sequence.items().size());
        for (Node item : sequence.items()) {
            items.add(below(items.size() + 1, item));
        }
        return items;
    }

    /** The numbers of a list. */
    public double[] numbers() {
        List<Field> items = items();
        double[] numbers = new double[items.size()];
        Arrays.setAll(numbers, i -> items.get(i).number());
        return numbers;
    }

    /** Refuses anything but a map, with an example of one. */
    public Field asMap(String example) {
        if (node instanceof Node.Mapping) {
            return this;
        }
        throw mustBe("a map such as " + example);
    }

    private List<Node.Entry> entries() {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries();
        }
        throw mustBe("a map");
    }

    public Optional<Field> optional(String key) {
        for (Node.Entry entry : entries()) {
            if (Spelling.same(entry.key().text(), key)) {
                return Optional.of(below(key, entry.value()));
            }
        }
        return Optional.empty();
    }

    public boolean has(String key) {
        return optional(key).isPresent();
    }

    public Field required(String key) {
        return optional(key).orElseThrow(() -> refuse(key, "is missing"));
    }

    public double number(String key) {
        return required(key).number();
    }

    public double number(String key, double otherwise) {
        return has(key) ? number(key) : otherwise;
    }

    /**
     * This map without the entries that only hold YAML anchors for use elsewhere, unless they have one of these keys.
     */
    public Field withoutTemplates(List<String> keys) {
        List<String> known = keys.stream().map(Spelling::normal).toList();
        return with(new Node.Mapping(
                node.line(),
                entries().stream()
                        .filter(entry -> !entry.template()
                                || known.contains(Spelling.normal(entry.key().text())))
                        .toList()));
    }

    /** This map without a key. */
    public Field without(String key) {
        return with(new Node.Mapping(
                node.line(),
                entries().stream()
                        .filter(entry -> !entry.key().text().equals(key))
                        .toList()));
    }

    /** Refuses a key that is given twice, or is not one of these. */
    public void allowOnly(List<String> keys) {
        allowOnly(keys, unknown -> Optional.empty());
    }

    /** The same. The function may have a sentence of advice for an unknown key, which it gets in its normal form. */
    public void allowOnly(List<String> keys, Function<String, Optional<String>> special) {
        Node.@Nullable Scalar[] given = new Node.Scalar[keys.size()];
        for (Node.Entry entry : entries()) {
            Node.Scalar key = entry.key();
            int index = Spelling.indexOf(key.text(), keys);
            if (index < 0) {
                String name = Spelling.normal(key.text());
                String advice = special.apply(name)
                        .map(sentence -> sentence + " The keys here are " + String.join(", ", keys))
                        .orElseGet(() -> advice(name, keys));
                throw with(key).refuse(UNKNOWN_KEY + Spelling.quote(key.text()) + "; " + advice);
            }
            Node.Scalar first = given[index];
            if (first != null) {
                throw below(Spelling.normal(key.text()), key)
                        .refuse("is given twice; the first is on line " + first.line());
            }
            given[index] = key;
        }
    }

    private static String advice(String unknown, List<String> keys) {
        if (Numbers.parse(unknown).isPresent()) {
            return "write numbers with a decimal point and no comma";
        }
        return unknown.contains(":") ? "put a space after the colon" : Spelling.advice(unknown, "keys here", keys);
    }
}
