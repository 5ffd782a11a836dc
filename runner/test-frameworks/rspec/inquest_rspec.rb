require "inquest_listening"

module InquestListening
  module RSpecReporter
    def initialize(*)
      InquestListening.open_journal(".rspec")
      super
    end

    def example_finished(example)
      result = example.execution_result
      names = example.example_group.parent_groups.reverse.map(&:description) << example.description
      status = result.status == :pending ? :skipped : result.status
      failure = result.exception && "#{result.exception.class}: #{result.exception.message.strip}"
      InquestListening.report(File.expand_path(example.metadata[:rerun_file_path]), names, status, failure)
      super
    end

    def notify_non_example_exception(error, context)
      file = context[/while loading (.+)\.$/, 1]
      InquestListening.report(File.expand_path(file), ["(the file as a whole)"], :failed, error.message) if file
      super
    end
  end

  on_class("RSpec::Core::Reporter") { |reporter| reporter.prepend(RSpecReporter) }
end
