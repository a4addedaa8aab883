"""The elements of DocBook 4 and 5."""

from docpipe.formats.xml.dialect import Dialect, names

NAMESPACE = "http://docbook.org/ns/docbook"

ROOTS = names("""
    set book part reference article chapter appendix preface dedication colophon glossary bibliography
    section simplesect sect1 sect2 sect3 sect4 sect5 refentry refsection refsect1 refsect2 refsect3
    bookinfo articleinfo legalnotice revhistory sidebar qandaset procedure para formalpara
    itemizedlist orderedlist variablelist informaltable glossentry glossdiv
""")
# What a file without a DOCTYPE or a namespace must hold to be taken for DocBook.
TELLTALES = names("""
    para simpara listitem tgroup programlisting mediaobject refentry bookinfo articleinfo revision include
""")

DIALECT = Dialect(
    headings=names("title subtitle titleabbrev bridgehead segtitle refdescriptor"),
    items=names("term member keyword subjectterm refpurpose"),
    cells=names("entry td th seg"),
    captions=names("caption screeninfo"),
    paragraphs=names("""
        para simpara attribution revremark ackno releaseinfo edition contrib glosssee glossseealso
        primary secondary tertiary see seealso primaryie secondaryie tertiaryie seeie seealsoie
    """),
    verses=names("literallayout"),
    containers=names("""
        formalpara blockquote epigraph abstract sidebar highlights info revhistory authorblurb
        note tip caution important warning danger example informalexample figure informalfigure
        itemizedlist orderedlist listitem variablelist varlistentry simplelist segmentedlist calloutlist
        glosslist glossdef bibliolist procedure task qandaset msgset
        table informaltable entrytbl tgroup row tr equation informalequation
        mediaobject mediaobjectco screenshot graphic graphicco programlistingco screenco
    """),
    styles=names("emphasis phrase subscript superscript accel"),
    wholes=names("""
        link ulink olink glossterm firstterm citetitle termdef quote optional date pubdate jobtitle
        guibutton guiicon guilabel guimenu guimenuitem guisubmenu interface
        keycap mousebutton hardware action
    """),
    carried=names("""
        code literal command filename option parameter replaceable varname constant envar function
        classname exceptionname interfacename methodname ooclass ooexception oointerface modifier initializer
        structname structfield type returnvalue property symbol token markup tag sgmltag nonterminal
        userinput computeroutput prompt systemitem database package application medialabel
        errorcode errorname errortext errortype keycode keysym
        email uri abbrev acronym trademark productname productnumber foreignphrase wordasword
        author editor othercredit person personname org orgname corpauthor corpname authorinitials
        xref biblioref citation citebiblioid citerefentry
        inlineequation mathphrase inlinemediaobject inlinegraphic
    """),
    series=names("menuchoice keycombo shortcut"),
    subflows=names("footnote remark comment annotation"),
    subflow_labels=names("indexterm alt textobject lineannotation"),
    markers=names("anchor beginpage co coref footnoteref"),
    verbatim=names("""
        programlisting screen synopsis cmdsynopsis funcsynopsis classsynopsis fieldsynopsis methodsynopsis
        constructorsynopsis destructorsynopsis productionset address imageobject videoobject audioobject
        areaspec textdata authorgroup collab copyright publisher publishername revnumber
        refname refentrytitle manvolnum biblioentry bibliomixed biblioid isbn issn pubsnumber invpartnumber
        volumenum issuenum pagenums artpagenums firstname surname othername honorific lineage modespec
    """),
    open_spans=names("link ulink olink emphasis phrase quote"),
    dependents=names("accel"),
    pictures=names("imagedata graphic inlinegraphic"),
    equations=names("equation informalequation inlineequation"),
    shown_attributes={"*": ("xreflabel",), "table": ("summary",), "informaltable": ("summary",)},
    url_attributes=names("fileref url href"),
    pointers=("linkend", "endterm", "targetptr", "url", "xlink:href", "xl:href", "fileref"),
    transclusions=(),
    style_attribute="role",
)
