// Leaflet and uPlot are loaded by script tags, so that the minified builds can be used.
/// <reference types="leaflet" />
/// <reference types="uplot" />
