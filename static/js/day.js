import { embedded, part } from "./dom.js";
import { DayMap } from "./map/daymap.js";

new DayMap(part("#map"), embedded("day")).show({});
