package org.neurolane.internal.io.report;

import org.neurolane.internal.engine.result.Description;

/** The methods paragraph of a result, generated from its settings. */
final class Methods {
    private Methods() {}

    static Prose of(Description description) {
        var prose = new Prose(description.child("settings"));
        prose.say("Analyses were run with Neurolane {0}.", description.text("program"));
        prose.finish();
        return prose;
    }
}
