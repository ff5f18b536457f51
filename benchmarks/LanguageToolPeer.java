import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.languagetool.DetectedLanguage;
import org.languagetool.JLanguageTool;
import org.languagetool.Languages;
import org.languagetool.tools.RuleMatchesAsJsonSerializer;

/** LanguageTool's checker and JSON behind HTTP, for server.py: ltex-ls lacks its server module. */
public class LanguageToolPeer {
  public static void main(String[] arguments) throws Exception {
    var language = Languages.getLanguageForShortCode("en-US");
    var checker = new JLanguageTool(language);
    var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/v2/check", exchange -> {
      var form = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
      var text = URLDecoder.decode(form.split("text=", 2)[1], StandardCharsets.UTF_8);
      var reply = new RuleMatchesAsJsonSerializer(0, language)
          .ruleMatchesToJson(checker.check(text), text, 40, new DetectedLanguage(language, language))
          .getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(200, reply.length);
      exchange.getResponseBody().write(reply);
      exchange.close();
    });
    server.start();
    System.out.println("http://127.0.0.1:" + server.getAddress().getPort() + "/v2");
  }
}
