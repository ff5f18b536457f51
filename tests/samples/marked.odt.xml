<office:automatic-styles>
<style:style style:name="Up" style:family="text"><style:text-properties style:text-position="super 58%"/></style:style>
<style:style style:name="Out" style:family="text"><style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="Gone" style:family="text"><style:text-properties text:display="none"/></style:style>
<style:style style:name="Quote" style:family="paragraph"><style:paragraph-properties fo:margin-left="1234pt"/><style:text-properties fo:font-style="italic"/></style:style>
<style:style style:name="Answer" style:family="paragraph"><style:text-properties text:display="none"/></style:style>
<text:list-style style:name="L1">
<text:list-level-style-number text:level="1" style:num-format="1" style:num-suffix="." text:start-value="5"/>
<text:list-level-style-number text:level="2" style:num-format="a" style:num-prefix="(" style:num-suffix=")"/>
<text:list-level-style-number text:level="3" style:num-format="i" style:num-prefix="(" style:num-suffix=")" text:start-value="4"/>
</text:list-style>
</office:automatic-styles>
<office:text>
<text:tracked-changes text:track-changes="false">
<text:changed-region xml:id="c1" text:id="c1"><text:insertion><office:change-info><dc:creator>Ann</dc:creator><dc:date>2024-05-01T10:00:00</dc:date></office:change-info></text:insertion></text:changed-region>
<text:changed-region xml:id="c2" text:id="c2"><text:deletion><office:change-info><dc:creator>Ann</dc:creator><dc:date>2024-05-01T10:00:00</dc:date></office:change-info><text:p>SECRET cut </text:p></text:deletion></text:changed-region>
<text:changed-region xml:id="c3" text:id="c3"><text:insertion><office:change-info><dc:creator>Ann</dc:creator><dc:date>2024-05-01T10:00:00</dc:date></office:change-info></text:insertion></text:changed-region>
<text:changed-region xml:id="c4" text:id="c4"><text:insertion><office:change-info><dc:creator>Ann</dc:creator><dc:date>2024-05-01T10:00:00</dc:date></office:change-info></text:insertion></text:changed-region>
</text:tracked-changes>
<text:h text:outline-level="1">Report</text:h>
<text:p>The <office:annotation office:name="a1"><dc:creator>Ann</dc:creator><dc:date>2024-05-01T10:00:00</dc:date><text:p>SECRET remark</text:p></office:annotation>dose was high<office:annotation-end office:name="a1"/> and <text:change-start text:change-id="c1"/>never safe<text:change-end text:change-id="c1"/> for <text:change text:change-id="c2"/>all patients.<text:note text:id="n1" text:note-class="footnote"><text:note-citation>1</text:note-citation><text:note-body><text:p>First note.</text:p></text:note-body></text:note></text:p>
<text:p text:style-name="Quote">See <text:a xlink:type="simple" xlink:href="https://example.org/a">the site</text:a> and <text:bookmark-start text:name="place"/>this place<text:bookmark-end text:name="place"/> here <text:span text:style-name="Gone">SECRET run</text:span>now.</text:p>
<text:p text:style-name="Answer">SECRET paragraf</text:p>
<text:p><text:change-start text:change-id="c3"/>A whole new paragraph.</text:p>
<text:list text:style-name="L1"><text:list-item><text:p><text:change-end text:change-id="c3"/>Fifth</text:p>
<text:list><text:list-item><text:p>Apples</text:p><text:list><text:list-item><text:p>Pips</text:p></text:list-item></text:list></text:list-item><text:list-item><text:p>Pears</text:p></text:list-item></text:list>
</text:list-item><text:list-item><text:p>Sixth</text:p></text:list-item></text:list>
<text:p>5 × 10<text:span text:style-name="Up">3</text:span> mg is <text:span text:style-name="Out">not</text:span> approved<text:note text:id="n2" text:note-class="footnote"><text:note-citation>2</text:note-citation><text:note-body><text:p>Second note.</text:p></text:note-body></text:note> since <text:date>May</text:date>.</text:p>
<text:section text:name="Key" text:display="none"><text:p>SECRET secshun</text:p></text:section>
<table:table><table:table-column/>
<table:table-row><table:table-cell><text:p>Old row</text:p></table:table-cell></table:table-row>
<table:table-row><table:table-cell><text:change-start text:change-id="c4"/><text:p>New row<text:change-end text:change-id="c4"/></text:p></table:table-cell></table:table-row>
</table:table>
<text:p>Our reslts<text:span text:style-name="Up">b</text:span> and results<text:span text:style-name="Up">b</text:span> are good.</text:p>
</office:text>
<office:master-styles><style:master-page style:name="Standard" style:page-layout-name="Page"><style:footer><text:p>Words: <text:word-count>498</text:word-count>, page <text:page-number>7</text:page-number></text:p></style:footer></style:master-page></office:master-styles>
