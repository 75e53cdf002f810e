@import org.titrate.web.layout.Page
@import org.titrate.web.layout.Assets
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@param Frame frame
@param boolean slim = false
@param gg.jte.Content content
!{Frame.Banner banner = frame.banner();}
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${frame.fault() == null ? "" : "Not done: "}${frame.title()} · ${banner == null ? "" : banner.trial() + " · "}Titrate</title>
  <link rel="icon" href="/assets/icon.svg?v=${Assets.STAMP}">
  <link rel="stylesheet" href="/assets/titrate.css?v=${Assets.STAMP}">
  <script defer src="/assets/titrate.js?v=${Assets.STAMP}"></script>
</head>
<body>
<a class="skip" href="#content">Skip to the content</a>
<p id="stale" role="alert" hidden></p>
<p id="spoken" class="unseen" role="status"></p>
<header class="top">
  <div class="column">
    <a class="brand" href="/"><img src="/assets/icon.svg?v=${Assets.STAMP}" alt="" width="26" height="26">Titrate</a>
    @if(frame.user() != null)
      <nav aria-label="Main">
        @for(Link link : frame.menu())
          <a href="${link.href()}" aria-current="${frame.current(link)}">${link.label()}</a>
        @endfor
        <form method="post" action="/sign-out">
          <input type="hidden" name="csrf" value="${frame.csrf()}">
          <button>Sign out</button>
        </form>
      </nav>
    @endif
  </div>
</header>
<div id="trial" data-change="${banner == null ? null : banner.change()}" data-follow="${banner == null ? null : Link.trial(banner.trial()) + "/change"}">
  @if(frame.demo() != null)@template.demo.panel(frame = frame, demo = frame.demo())@endif
  @if(banner != null)
    <section class="banner" aria-label="Trial">
      <div class="column">
        <p class="name">${banner.title()}</p>
        <p class="about">
          <strong>${banner.trial()}</strong>
          <span class="tag ${banner.state()}">${banner.state()}</span>
          @if(banner.simulated())<span class="tag warn">simulated trial</span>@endif
          <span>Your role: ${banner.capacity()}</span>
        </p>
        <nav aria-label="This trial">
          @for(Link tab : banner.tabs())
            <a href="${tab.href()}" aria-current="${frame.current(tab)}">${tab.label()}</a>
          @endfor
        </nav>
      </div>
    </section>
  @endif
  <main id="content" tabindex="-1" class="column${slim ? " slim" : ""}">
    @if(frame.notice() != null)
      <p class="notice done${frame.notice().startsWith(Page.TAKE_NOTE) ? " fault" : ""}" role="status">${frame.notice()}</p>
    @endif
    @if(frame.fault() != null)
      <p class="notice fault" role="alert"><strong>Not done.</strong> ${frame.fault()}</p>
    @endif
    ${content}
  </main>
</div>
</body>
</html>
