<w:body>
<w:p><w:pPr><w:outlineLvl w:val="0"/></w:pPr><w:r><w:t>Report</w:t></w:r></w:p>
<w:p><w:r><w:t xml:space="preserve">The </w:t></w:r><w:commentRangeStart w:id="1"/><w:r><w:t>dose was high</w:t></w:r><w:commentRangeEnd w:id="1"/><w:r><w:commentReference w:id="1"/></w:r><w:r><w:t xml:space="preserve"> and </w:t></w:r><w:ins w:id="2" w:author="Ann" w:date="2024-05-01T10:00:00Z"><w:r><w:t>never safe</w:t></w:r></w:ins><w:r><w:t xml:space="preserve"> for </w:t></w:r><w:del w:id="3" w:author="Ann" w:date="2024-05-01T10:00:00Z"><w:r><w:delText xml:space="preserve">SECRET cut </w:delText></w:r></w:del><w:r><w:t>all patients.</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:footnoteReference w:id="1"/></w:r></w:p>
<w:p><w:pPr><w:pStyle w:val="Quote"/><w:ind w:left="1234"/></w:pPr><w:r><w:t xml:space="preserve">See </w:t></w:r><w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> HYPERLINK "https://example.org/a" </w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r><w:r><w:t>the site</w:t></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r><w:r><w:t xml:space="preserve"> and </w:t></w:r><w:bookmarkStart w:id="4" w:name="place"/><w:r><w:t>this place</w:t></w:r><w:bookmarkEnd w:id="4"/><w:r><w:t xml:space="preserve"> here </w:t></w:r><w:r><w:rPr><w:vanish/></w:rPr><w:t>SECRET run</w:t></w:r><w:r><w:t>now.</w:t></w:r></w:p>
<w:p><w:pPr><w:pStyle w:val="Answer"/></w:pPr><w:r><w:t>SECRET paragraf</w:t></w:r></w:p>
<w:p><w:pPr><w:rPr><w:ins w:id="5" w:author="Ann"/></w:rPr></w:pPr><w:ins w:id="6" w:author="Ann"><w:r><w:t>A whole new paragraph.</w:t></w:r></w:ins></w:p>
<w:p><w:pPr><w:rPr><w:del w:id="7" w:author="Ann"/></w:rPr></w:pPr><w:del w:id="8" w:author="Ann"><w:r><w:delText>SECRET line</w:delText></w:r></w:del></w:p>
<w:p><w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr><w:r><w:t>Fifth</w:t></w:r></w:p>
<w:p><w:pPr><w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr></w:pPr><w:r><w:t>Apples</w:t></w:r></w:p>
<w:p><w:pPr><w:numPr><w:ilvl w:val="2"/><w:numId w:val="1"/></w:numPr></w:pPr><w:r><w:t>Pips</w:t></w:r></w:p>
<w:p><w:pPr><w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr></w:pPr><w:r><w:t>Pears</w:t></w:r></w:p>
<w:p><w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr><w:r><w:t>Sixth</w:t></w:r></w:p>
<w:p><w:r><w:t>5 × 10</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>3</w:t></w:r><w:r><w:t xml:space="preserve"> mg is </w:t></w:r><w:r><w:rPr><w:strike/></w:rPr><w:t>not</w:t></w:r><w:r><w:t xml:space="preserve"> approved</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:footnoteReference w:id="2"/></w:r><w:r><w:t xml:space="preserve"> since </w:t></w:r><w:fldSimple w:instr="DATE"><w:r><w:t>May</w:t></w:r></w:fldSimple><w:r><w:t>.</w:t></w:r></w:p>
<w:tbl><w:tblPr/><w:tblGrid><w:gridCol w:w="3000"/></w:tblGrid>
<w:tr><w:tc><w:p><w:r><w:t>Old row</w:t></w:r></w:p></w:tc></w:tr>
<w:tr><w:trPr><w:del w:id="9" w:author="Ann"/></w:trPr><w:tc><w:p><w:del w:id="10" w:author="Ann"><w:r><w:delText>SECRET row</w:delText></w:r></w:del></w:p></w:tc></w:tr>
<w:tr><w:trPr><w:ins w:id="11" w:author="Ann"/></w:trPr><w:tc><w:p><w:ins w:id="12" w:author="Ann"><w:r><w:t>New row</w:t></w:r></w:ins></w:p></w:tc></w:tr>
</w:tbl>
<w:p><w:r><w:t>Our reslts</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>b</w:t></w:r><w:r><w:t xml:space="preserve"> and results</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>b</w:t></w:r><w:r><w:t xml:space="preserve"> are good.</w:t></w:r></w:p>
<w:sectPr/>
</w:body>
<w:comments><w:comment w:id="1" w:author="Ann" w:date="2024-05-01T10:00:00Z"><w:p><w:r><w:t>SECRET remark</w:t></w:r></w:p></w:comment></w:comments>
<w:footnotes>
<w:footnote w:id="1"><w:p><w:r><w:footnoteRef/></w:r><w:r><w:t>First note.</w:t></w:r></w:p></w:footnote>
<w:footnote w:id="2"><w:p><w:r><w:footnoteRef/></w:r><w:r><w:t>Second note.</w:t></w:r></w:p></w:footnote>
</w:footnotes>
<w:footer><w:p><w:r><w:t xml:space="preserve">Words: </w:t></w:r><w:fldSimple w:instr="NUMWORDS"><w:r><w:t>498</w:t></w:r></w:fldSimple><w:r><w:t xml:space="preserve">, page </w:t></w:r><w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText> PAGE \* MERGEFORMAT </w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r><w:r><w:t>7</w:t></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r></w:p></w:footer>
<w:styles>
<w:style w:type="paragraph" w:styleId="Quote"><w:name w:val="Quote"/><w:rPr><w:i/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Answer"><w:name w:val="Answer"/><w:rPr><w:vanish/></w:rPr></w:style>
</w:styles>
<w:numbering><w:abstractNum w:abstractNumId="1">
<w:lvl w:ilvl="0"><w:start w:val="5"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/></w:lvl>
<w:lvl w:ilvl="1"><w:start w:val="1"/><w:numFmt w:val="lowerLetter"/><w:lvlText w:val="(%2)"/></w:lvl>
<w:lvl w:ilvl="2"><w:start w:val="4"/><w:numFmt w:val="lowerRoman"/><w:lvlText w:val="(%3)"/></w:lvl>
</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num></w:numbering>
