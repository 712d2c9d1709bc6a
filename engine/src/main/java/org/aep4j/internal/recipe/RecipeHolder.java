package org.aep4j.internal.recipe;

import org.jspecify.annotations.Nullable;

/** An object that remembers the call that made it. */
public abstract class RecipeHolder {
    private volatile @Nullable Recipe recipe;

    /** Notes the call, unless a factory has handed back an object that an earlier call made. */
    public static <T> T by(Class<?> owner, String factory, T made, Object... arguments) {
        if (made instanceof RecipeHolder builtIn && builtIn.recipe == null) {
            builtIn.recipe = Recipe.of(owner, factory, arguments);
        }
        return made;
    }

    /** A built-in object's recipe, or else the object itself. */
    public static Object portable(Object object) {
        Recipe known = object instanceof RecipeHolder builtIn ? builtIn.recipe : null;
        return known == null ? object : known;
    }
}
