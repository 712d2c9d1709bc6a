package org.aep4j.formats.model;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Spelling;

/** Finds the maps that name a family, in a document that need not be valid. The family's name is in its normal form. */
final class FamilyMaps {
    private FamilyMaps() {}

    static boolean is(String family, Field field) {
        return is(family, field.node());
    }

    private static boolean is(String family, Node node) {
        if (node instanceof Node.Mapping map) {
            for (Node.Entry entry : map.entries()) {
                if (Spelling.same(entry.key().text(), "family")) {
                    return entry.value() instanceof Node.Scalar name && Spelling.same(name.text(), family);
                }
            }
        }
        return false;
    }

    /** Whether there is any at any depth. It makes no field, and so is quick for a large book. */
    private static boolean occurs(String family, Node node) {
        if (node instanceof Node.Mapping map) {
            for (Node.Entry entry : map.entries()) {
                if (occurs(family, entry.value())) {
                    return true;
                }
            }
        } else if (node instanceof Node.Sequence list) {
            for (Node item : list.items()) {
                if (occurs(family, item)) {
                    return true;
                }
            }
        }
        return is(family, node);
    }

    /** Those in a field at any depth, and the field itself. */
    static List<Field> within(String family, Field field) {
        if (!occurs(family, field.node())) {
            return List.of();
        }
        List<Field> found = new ArrayList<>();
        if (is(family, field)) {
            found.add(field);
        }
        if (field.node() instanceof Node.Mapping map) {
            for (Node.Entry entry : map.entries()) {
                if (!(entry.value() instanceof Node.Scalar)) {
                    found.addAll(within(family, field.required(entry.key().text())));
                }
            }
        } else if (field.node() instanceof Node.Sequence list
                && !list.items().isEmpty()
                && list.items().get(0) instanceof Node.Mapping) {
            field.items().forEach(item -> found.addAll(within(family, item)));
        }
        return found;
    }
}
