export { elementsAt, parseXml, textAt, type XmlElement } from '../../src/formats/xml.js';
