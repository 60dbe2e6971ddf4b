// Draws the report's charts.

/* global drawCharts, pageData */

drawCharts(pageData).then(() => document.body.classList.add("drawn"));
