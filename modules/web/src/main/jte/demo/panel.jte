@import org.titrate.web.layout.DemoPanel
@import org.titrate.web.layout.Frame
@param Frame frame
@param DemoPanel demo
!{DemoPanel.Guide guide = demo.guide();}
<aside class="demo" aria-label="Demo">
  <div class="column">
    <div class="demo-roles">
      <div role="group" aria-label="Switch role">
        <strong>Demo: act as</strong>
        @for(DemoPanel.Button role : demo.roles())
          @template.demo.button(frame = frame, button = role, current = frame.user() != null && frame.user().name().equals(role.user()))
        @endfor
      </div>
      <p>@if(frame.user() == null)No password is needed. @endif The demo's date is <strong>${demo.today()}</strong>.@if(demo.practice() != null && frame.user() != null) <a href="${demo.practice().href()}">${demo.practice().label()}</a>@endif</p>
    </div>
    @if(guide != null)
      <div class="demo-guide">
        <p><strong>${guide.heading()}.</strong> ${guide.text()}</p>
        @template.demo.button(frame = frame, button = guide.next(), style = "primary")
        <div class="demo-others">
          <span>Or:</span>
          @for(DemoPanel.Button other : guide.others())@template.demo.button(frame = frame, button = other)@endfor
        </div>
      </div>
    @endif
  </div>
</aside>
