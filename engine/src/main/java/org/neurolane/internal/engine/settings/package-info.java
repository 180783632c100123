/** Every setting of an analysis, declared once. Flags, help, checks, result.json and the schema follow from these. */
@NullMarked
package org.neurolane.internal.engine.settings;

import org.jspecify.annotations.NullMarked;
