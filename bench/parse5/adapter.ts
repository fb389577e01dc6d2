import type { html, Token, TreeAdapter, TreeAdapterTypeMap } from "parse5";
import type { NodeLists } from "./lists.js";

interface Node {
  parent: Parent | null;
  location?: Token.ElementLocation | null;
}
interface Parent extends Node, NodeLists<Node> {}
interface Document extends Parent {
  mode: html.DOCUMENT_MODE;
}
interface Element extends Parent {
  tagName: string;
  namespace: html.NS;
  /** A template's fragment. */
  content?: Parent;
  /** All the attributes, in place of the list, if one has a namespace. A few in SVG and MathML do. */
  namespaced?: Token.Attribute[];
}
interface Data extends Node {
  data: string;
}
interface Doctype extends Node {
  name: string;
  publicId: string;
  systemId: string;
}

export type Tree = TreeAdapterTypeMap<
  Node,
  Parent,
  Node,
  Document,
  Parent,
  Element,
  Data,
  Data,
  Element,
  Doctype
>;

/**
 * A parse5 tree adapter whose parent nodes extend `Lists`, which decides how children and attributes
 * are stored. It uses nothing outside itself, so that each storage can have a copy.
 */
export function createAdapter(Lists: new () => NodeLists<Node>): TreeAdapter<Tree> {
  class FragmentNode extends Lists implements Parent {
    parent = null;
  }

  class DocumentNode extends FragmentNode implements Document {
    mode = "no-quirks" as html.DOCUMENT_MODE;
  }

  class ElementNode extends Lists implements Element {
    declare parent: Parent | null;
    declare tagName: string;
    declare namespace: html.NS;
    declare namespaced?: Token.Attribute[];

    constructor(tagName: string, namespace: html.NS, attributes: Token.Attribute[]) {
      super();
      this.parent = null;
      this.tagName = tagName;
      this.namespace = namespace;
      if (attributes.some((one) => one.namespace !== undefined)) this.namespaced = attributes;
      else if (attributes.length > 0) this.addAttributes(attributes);
    }
  }

  class TextNode implements Data {
    declare parent: Parent | null;
    declare data: string;

    constructor(data: string) {
      this.parent = null;
      this.data = data;
    }
  }

  class CommentNode implements Data {
    parent = null;
    data = "";
  }

  class DoctypeNode implements Doctype {
    parent = null;
    name = "";
    publicId = "";
    systemId = "";
  }

  function append(parent: Parent, node: Node): void {
    parent.appendChild(node);
    node.parent = parent;
  }

  function insert(parent: Parent, index: number, node: Node): void {
    parent.insertChild(index, node);
    node.parent = parent;
  }

  return {
    createDocument: () => new DocumentNode(),
    createDocumentFragment: () => new FragmentNode(),
    createElement: (tagName, namespace, attributes) =>
      new ElementNode(tagName, namespace, attributes),
    createTextNode: (text) => new TextNode(text),
    createCommentNode: (data) => Object.assign(new CommentNode(), { data }),

    appendChild: append,
    insertBefore: (parent, node, next) => insert(parent, parent.indexOfChild(next), node),
    detachNode(node) {
      node.parent?.removeChild(node.parent.indexOfChild(node));
      node.parent = null;
    },
    insertText(parent, text) {
      const last = parent.lastChild();
      if (last instanceof TextNode) last.data += text;
      else append(parent, new TextNode(text));
    },
    insertTextBefore(parent, text, next) {
      const index = parent.indexOfChild(next);
      const previous = index > 0 ? parent.childAt(index - 1) : undefined;
      if (previous instanceof TextNode) previous.data += text;
      else insert(parent, index, new TextNode(text));
    },
    adoptAttributes(element, attributes) {
      const present = new Set(element.attributeList().map(({ name }) => name));
      element.addAttributes(attributes.filter(({ name }) => !present.has(name)));
    },
    setDocumentType(document, name, publicId, systemId) {
      const doctype =
        document.childList().find((node) => node instanceof DoctypeNode) ?? new DoctypeNode();
      Object.assign(doctype, { name, publicId, systemId });
      if (doctype.parent === null) append(document, doctype);
    },
    setDocumentMode: (document, mode) => void (document.mode = mode),
    setTemplateContent: (template, content) => void (template.content = content),
    onItemPop: (element) => element.trimChildren(),

    getFirstChild: (parent) => parent.childAt(0) ?? null,
    getChildNodes: (parent) => parent.childList(),
    getParentNode: (node) => node.parent,
    getAttrList: (element) => element.namespaced ?? element.attributeList(),
    getTagName: (element) => element.tagName,
    getNamespaceURI: (element) => element.namespace,
    getTemplateContent: (template) => template.content!,
    getTextNodeContent: (text) => text.data,
    getCommentNodeContent: (comment) => comment.data,
    getDocumentMode: (document) => document.mode,
    getDocumentTypeNodeName: (doctype) => doctype.name,
    getDocumentTypeNodePublicId: (doctype) => doctype.publicId,
    getDocumentTypeNodeSystemId: (doctype) => doctype.systemId,

    isElementNode: (node) => node instanceof ElementNode,
    isTextNode: (node) => node instanceof TextNode,
    isCommentNode: (node) => node instanceof CommentNode,
    isDocumentTypeNode: (node) => node instanceof DoctypeNode,

    getNodeSourceCodeLocation: (node) => node.location,
    setNodeSourceCodeLocation: (node, location) => void (node.location = location),
    updateNodeSourceCodeLocation: (node, end) =>
      void (node.location = { ...node.location!, ...end }),
  };
}
