@import org.titrate.report.svg.Chart
@param Chart chart
<%-- A chart's markup is the report module's, which escapes every label. --%>
<figure>
  <strong>${chart.title()}</strong>
  $unsafe{chart.svg()}
  <figcaption>${chart.summary()}</figcaption>
</figure>
