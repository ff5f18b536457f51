<office:automatic-styles>
<style:style style:name="T1" style:family="text"><style:text-properties fo:font-weight="bold" fo:color="#aa0000"/></style:style>
<style:style style:name="T2" style:family="text"><style:text-properties fo:language="fr"/></style:style>
<style:style style:name="P1" style:family="paragraph"><style:paragraph-properties fo:break-before="page"/></style:style>
</office:automatic-styles>
<office:text>
<text:tracked-changes text:track-changes="false"><text:changed-region text:id="c1"><text:deletion><office:change-info/><text:p>delted</text:p></text:deletion></text:changed-region></text:tracked-changes>
<text:h text:outline-level="1"><text:bookmark-start text:name="top"/>The river<text:bookmark-end text:name="top"/></text:h>
<text:p>
  River trips are <text:span text:style-name="T1">beuti</text:span><text:soft-page-break/><text:span text:style-name="T1">ful</text:span><text:change text:change-id="c1"/> in the spring.</text:p>
<text:p>It was shown <text:bibliography-mark text:identifier="s">(Smiht 2001)</text:bibliography-mark> that it holds, <text:span text:style-name="T2">sans aucun doute</text:span>.</text:p>
<text:list xml:id="list1"><text:list-item><text:p>See <text:a xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="#top">the top</text:a></text:p></text:list-item></text:list>
<table:table xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"><table:table-column table:number-columns-repeated="2"/><table:table-row><table:table-cell><text:p>Water</text:p></table:table-cell><table:table-cell><text:p>Water is neccessary</text:p></table:table-cell></table:table-row></table:table>
<text:p text:style-name="P1">The end.</text:p>
</office:text>
