"""The elements of DITA 1.3 and 2.0, with the technical-content domains and bookmaps."""

from docpipe.formats.xml.dialect import Dialect, names

ROOTS = names("""
    dita topic concept task reference troubleshooting glossentry glossgroup map bookmap subjectScheme
    learningAssessment learningContent learningOverview learningPlan learningSummary
""")
# What a file without a DOCTYPE must hold to be taken for DITA.
TELLTALES = names("""
    body conbody taskbody refbody troublebody glossBody shortdesc prolog topicref keydef mapref topichead
    bookmeta mainbooktitle subjectdef
""")

DIALECT = Dialect(
    headings=names("""
        title navtitle searchtitle linktitle subtitle titlealt titlehint linktext glossterm
        booklibrary mainbooktitle booktitlealt
    """),
    items=names("li sli choice dt dthd ddhd pt"),
    cells=names("""
        entry stentry choption chdesc choptionhd chdeschd
        proptype propvalue propdesc proptypehd propvaluehd propdeschd
    """),
    captions=names(""),
    paragraphs=names("""
        p note lq dd pd div bodydiv conbodydiv sectiondiv itemgroup abstract shortdesc section example refsyn
        prereq context steps-informal stepsection cmd info stepxmp stepresult steptroubleshooting tutorialinfo
        result postreq tasktroubleshooting responsibleParty typeofhazard consequence howtoavoid
        glossdef glossUsage glossScopeNote glossSurfaceForm glossShortForm glossSynonym
        category linkinfo keytext fallback
    """),
    verses=names("lines"),
    containers=names("""
        topic concept task reference troubleshooting glossentry glossgroup map bookmap
        body conbody taskbody refbody troublebody refbodydiv titlealts booktitle fig figgroup equation-figure
        ul ol sl dl dlhead dlentry parml plentry
        table tgroup colspec thead tbody row simpletable sthead strow properties prophead property
        steps steps-unordered step substeps substep choices choicetable chhead chrow
        condition troubleSolution cause remedy diagnostics hazardstatement messagepanel glossBody glossAlt
        prolog metadata keywords related-links link linklist linkpool
        topicmeta bookmeta topicref topichead topicgroup keydef mapref reltable relrow relcell
        imagemap area object audio video
    """),
    styles=names("ph text b i u em strong sup sub line-through overline shortcut"),
    wholes=names("xref term cite q keyword uicontrol wintitle"),
    carried=names("""
        codeph tt filepath cmdname varname parmname apiname option synph userinput systemoutput
        msgph msgnum kwd var oper delim sep markupname xmlelement xmlatt xmlnsname xmlpi
        textentity parameterentity numcharref hwcontrol partno tm abbreviated-form state boolean
        image hazardsymbol mathml equation-inline svg-container foreign include coderef
    """),
    series=names("menucascade"),
    subflows=names("fn draft-comment desc"),
    subflow_labels=names("indexterm index-see index-see-also alt"),
    markers=names("""
        data data-about sort-as index-sort-as indextermref required-cleanup unknown equation-number
    """),
    verbatim=names("""
        pre codeblock screen msgblock syntaxdiagram equation-block shape coords param
        author source publisher copyright critdates permissions prodinfo othermeta resourceid audience
        authorinformation publisherinformation bookid bookrights bookchangehistory change-historylist
        ditavalmeta exportanchors glossAbbreviation glossAcronym
    """),
    open_spans=names("xref ph b i u em strong q"),
    dependents=names("shortcut desc"),
    pictures=names("image hazardsymbol glossSymbol"),
    equations=names("equation-inline equation-block"),
    shown_attributes={
        "*": ("navtitle", "spectitle", "specentry"),
        "map": ("title",),
        "reltable": ("title",),
        "image": ("alt",),
        "lq": ("reftitle",),
        "object": ("standby",),
    },
    url_attributes=names("href conref conrefend data longdescref mapref"),
    pointers=("keyref", "conkeyref", "conref", "href"),
    transclusions=("conref", "conkeyref"),
    style_attribute="outputclass",
)
