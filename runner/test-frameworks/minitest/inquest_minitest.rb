require "inquest_listening"

module InquestListening
  module MinitestReporter
    def start
      InquestListening.open_journal(".minitest")
      super
    end

    def record(result)
      status = result.skipped? ? :skipped : result.passed? ? :passed : :failed
      # A spec's tests are numbered in the order in which they are written.
      names = [result.klass, result.name.sub(/\Atest_\d{4}_/, "")]
      failure = status == :failed ? result.failures.map(&:message).join("\n") : nil
      InquestListening.report(File.expand_path(result.source_location.first), names, status, failure)
      super
    end
  end

  on_class("Minitest::CompositeReporter") { |reporter| reporter.prepend(MinitestReporter) }
end
