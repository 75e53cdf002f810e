@import org.titrate.web.layout.DemoPanel
@import org.titrate.web.layout.Frame
@param Frame frame
@param DemoPanel.Button button
@param String style = null
@param boolean current = false
<form method="post" action="${button.action()}">
  <input type="hidden" name="csrf" value="${frame.csrf()}">
  <input type="hidden" name="user" value="${button.user()}">
  <input type="hidden" name="next" value="${button.next()}">
  <button class="${style}" aria-current="${current ? "true" : null}">${button.label()}</button>
</form>
