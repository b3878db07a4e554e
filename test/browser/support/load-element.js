// For XHTML, where Chromium runs no <script type="module">.
import('/dist/shaped-text.min.js');
