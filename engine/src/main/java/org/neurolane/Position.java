package org.neurolane;

/**
 * A sensor's place in metres, in head coordinates.
 *
 * @param x towards the right ear
 * @param y towards the nose
 * @param z up
 */
public record Position(double x, double y, double z) {}
